/**
 * The node's end of the protocol in docs/update-protocol.md. It keeps within CLDC 1.1, and only
 * constructors allocate.
 */
package gleaner.node.update;
