/** The gleaner-node command and its settings. */
@NullMarked
package gleaner.internal.pi.cli;

import org.jspecify.annotations.NullMarked;
