/** Compresses a solution into a table image, and evaluates images through the firmware. */
@NullMarked
package gleaner.internal.table;

import org.jspecify.annotations.NullMarked;
