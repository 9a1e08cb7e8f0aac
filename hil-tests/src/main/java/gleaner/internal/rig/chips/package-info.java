/**
 * Chips at register level on a virtual clock. They share no code with the drivers that they test.
 */
@NullMarked
package gleaner.internal.rig.chips;

import org.jspecify.annotations.NullMarked;
