/** The Java Card host of the core. docs/javacard.md specifies its commands. */
package gleaner.internal.javacard;
