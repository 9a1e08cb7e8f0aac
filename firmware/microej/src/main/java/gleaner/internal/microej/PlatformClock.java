package gleaner.internal.microej;

import ej.bon.Util;
import gleaner.node.Clock;

/** B-ON's platform time, which nothing can set, and its application time. */
final class PlatformClock implements Clock {
  /** The start of 2025. A calendar that has not been set counts from 1970 or 2000. */
  private static final long EARLIEST_MILLIS = 1735689600000L;

  @Override
  public long micros() {
    return Util.platformTimeNanos() / 1000;
  }

  @Override
  public void sleepUntil(long micros) {
    for (long left = micros - micros(); left > 0; left = micros - micros()) {
      try {
        Thread.sleep((left + 999) / 1000);
      } catch (InterruptedException e) {
        // Sleep on: returning early would cut a packet short.
      }
    }
  }

  @Override
  public long utcMillis() {
    return Util.currentTimeMillis();
  }

  @Override
  public boolean isTrusted() {
    return utcMillis() >= EARLIEST_MILLIS;
  }
}
