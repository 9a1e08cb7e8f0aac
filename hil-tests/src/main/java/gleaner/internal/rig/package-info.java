/** The closed loop: a simulated store and link around a target, and the verdict on what it did. */
@NullMarked
package gleaner.internal.rig;

import org.jspecify.annotations.NullMarked;
