/** Turns a table into the files that a microcontroller's toolchain takes. */
@NullMarked
package gleaner.internal.export;

import org.jspecify.annotations.NullMarked;
