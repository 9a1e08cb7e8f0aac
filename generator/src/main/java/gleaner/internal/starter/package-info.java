/**
 * What a new user starts from: a commented scenario, and synthetic logs until there are real ones.
 */
@NullMarked
package gleaner.internal.starter;

import org.jspecify.annotations.NullMarked;
