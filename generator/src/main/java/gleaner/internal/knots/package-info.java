/**
 * Fits a few bilinear knots to prices over slots and battery levels, so as to lose the least
 * payoff. It knows what an error costs at each point, and nothing of the model or the image.
 */
@NullMarked
package gleaner.internal.knots;

import org.jspecify.annotations.NullMarked;
