/** Tells whether a deployed table still suits the harvest and the link. */
@NullMarked
package gleaner.internal.drift;

import org.jspecify.annotations.NullMarked;
