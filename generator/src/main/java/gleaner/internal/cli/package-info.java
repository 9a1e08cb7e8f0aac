/** The gleaner command: one class for each subcommand. */
@NullMarked
package gleaner.internal.cli;

import org.jspecify.annotations.NullMarked;
