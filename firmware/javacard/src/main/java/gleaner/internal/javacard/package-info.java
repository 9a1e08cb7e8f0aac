/** The Java Card host of the core. docs/targets.md specifies its commands. */
package gleaner.internal.javacard;
