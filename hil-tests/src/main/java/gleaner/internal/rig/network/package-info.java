/** Several nodes and their coordinator, each the shipped firmware, on one simulated channel. */
@NullMarked
package gleaner.internal.rig.network;

import org.jspecify.annotations.NullMarked;
