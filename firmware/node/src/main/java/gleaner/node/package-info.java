/**
 * The slot loop and the chip drivers, over a few small interfaces that a host implements. The code
 * keeps to CLDC 1.1, never passes null, and allocates only in constructors. Each object serves one
 * thread. A fault of the hardware is a return value, never an exception.
 */
package gleaner.node;
