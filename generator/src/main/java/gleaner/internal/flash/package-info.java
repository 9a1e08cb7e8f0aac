/** The desktop's end of the update protocol, over a serial port or into a folder. */
@NullMarked
package gleaner.internal.flash;

import org.jspecify.annotations.NullMarked;
