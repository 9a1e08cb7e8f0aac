/**
 * The decision problem of one node, in the paper's units. Public API. Its values are immutable, and
 * a factory refuses a bad argument with {@link gleaner.input.InputException}.
 */
@NullMarked
package gleaner.model;

import org.jspecify.annotations.NullMarked;
