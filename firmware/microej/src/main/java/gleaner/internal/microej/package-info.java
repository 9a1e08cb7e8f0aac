/** The MicroEJ host of the slot loop, in Java 7 on EDC, B-ON and HAL. */
package gleaner.internal.microej;
