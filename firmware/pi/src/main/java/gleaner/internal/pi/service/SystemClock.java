package gleaner.internal.pi.service;

import com.sun.jna.Memory;
import java.io.File;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The operating system's clocks, for the thread that makes it. */
public final class SystemClock implements ServiceClock {
  /** A calendar that shows an earlier time has lost its battery, whatever vouches for it. */
  private static final long EARLIEST_MILLIS = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();

  private static final int TIMEX_BYTES = 512;
  private static final int TIME_ERROR = 5;

  private final Thread sleeper = Thread.currentThread();
  private final BooleanSupplier isSet;
  private boolean wasSet;
  private volatile boolean stopped;

  SystemClock(BooleanSupplier isSet) {
    this.isSet = isSet;
  }

  /** For a Pi with a battery-backed clock. */
  public static SystemClock trustedAtOnce() {
    return new SystemClock(() -> true);
  }

  /** For a Pi that boots with the time of its last shutdown, and is then set by NTP or GPS. */
  public static SystemClock trustedOnceSynchronised() {
    File timesyncd = new File("/run/systemd/timesync/synchronized");
    Memory timex = new Memory(TIMEX_BYTES);
    return new SystemClock(
        () -> {
          // With every field zero, the call only reads.
          timex.clear();
          int state = Libc.adjtimex(timex);
          return (state >= 0 && state != TIME_ERROR) || timesyncd.exists();
        });
  }

  @Override
  public long micros() {
    return System.nanoTime() / 1000;
  }

  @Override
  public void sleepUntil(long micros) {
    while (micros() < micros) {
      LockSupport.parkNanos(1000 * (micros - micros()));
    }
  }

  @Override
  public boolean idleUntil(long micros) {
    while (!stopped && micros() < micros) {
      LockSupport.parkNanos(1000 * (micros - micros()));
    }
    return !stopped;
  }

  @Override
  public void stop() {
    stopped = true;
    LockSupport.unpark(sleeper);
  }

  @Override
  public long utcMillis() {
    return System.currentTimeMillis();
  }

  /** Trust lasts: the kernel withdraws its own after hours offline, when the error is seconds. */
  @Override
  public boolean isTrusted() {
    wasSet = wasSet || isSet.getAsBoolean();
    return wasSet && utcMillis() >= EARLIEST_MILLIS;
  }
}
