/** Reads a scenario file, in the paper's units or in physical ones, into the model. */
@NullMarked
package gleaner.internal.scenario;

import org.jspecify.annotations.NullMarked;
