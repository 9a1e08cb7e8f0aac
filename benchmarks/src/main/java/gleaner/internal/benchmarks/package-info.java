/** JMH benchmarks. bin/bench runs them, and docs/benchmarks.md has their figures. */
@NullMarked
package gleaner.internal.benchmarks;

import org.jspecify.annotations.NullMarked;
