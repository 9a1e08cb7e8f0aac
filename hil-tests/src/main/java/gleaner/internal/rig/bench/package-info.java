/** A second Raspberry Pi that plays the world to a real node. */
@NullMarked
package gleaner.internal.rig.bench;

import org.jspecify.annotations.NullMarked;
