/** The seeded world in which the back-test, the report and the rig run a node. */
@NullMarked
package gleaner.internal.sim;

import org.jspecify.annotations.NullMarked;
