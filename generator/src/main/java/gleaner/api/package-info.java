/**
 * Solves a scenario or a {@link gleaner.model.Problem} and makes its table. Public API. Start at
 * {@link gleaner.api.Planner}. Bad input is refused with {@link gleaner.input.InputException}.
 */
@NullMarked
package gleaner.api;

import org.jspecify.annotations.NullMarked;
