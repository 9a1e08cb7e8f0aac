/** The gleaner-rig command. */
@NullMarked
package gleaner.internal.rig.cli;

import org.jspecify.annotations.NullMarked;
