/** What surrounds the slot loop on Linux: clocks, logs, the watchdog and updates. */
@NullMarked
package gleaner.internal.pi.service;

import org.jspecify.annotations.NullMarked;
