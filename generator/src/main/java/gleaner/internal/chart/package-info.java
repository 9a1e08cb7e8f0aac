/** Self-contained SVG charts that stay readable when scaled to the width of a phone. */
@NullMarked
package gleaner.internal.chart;

import org.jspecify.annotations.NullMarked;
