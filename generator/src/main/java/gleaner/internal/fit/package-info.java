/** Turns logs into the laws of the model: arrivals by slot and season, and channel states. */
@NullMarked
package gleaner.internal.fit;

import org.jspecify.annotations.NullMarked;
