/** Writes report.html: one page that needs no other file and runs no script. */
@NullMarked
package gleaner.internal.report;

import org.jspecify.annotations.NullMarked;
