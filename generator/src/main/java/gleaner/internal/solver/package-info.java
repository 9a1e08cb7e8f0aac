/** The dynamic program of one node. It knows no files, physical units or command line. */
@NullMarked
package gleaner.internal.solver;

import org.jspecify.annotations.NullMarked;
