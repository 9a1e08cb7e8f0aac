/** A board's chips on Pi4J, put together as a node or as its peer. */
@NullMarked
package gleaner.internal.pi;

import org.jspecify.annotations.NullMarked;
