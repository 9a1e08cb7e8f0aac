/** Replays a table beside the usual rules of thumb and the best that hindsight could do. */
@NullMarked
package gleaner.internal.backtest;

import org.jspecify.annotations.NullMarked;
