/** The rig's microcontroller targets: a simulated Java Card, and two images on QEMU's micro:bit. */
@NullMarked
package gleaner.internal.rig.mcu;

import org.jspecify.annotations.NullMarked;
