package gleaner.node;

import java.time.Instant;

/** A clock that moves only when it is slept on. It starts at midnight on 1 June 2026. */
public class TestClock implements Clock {
  public long micros = 123_456_789_000L;
  public long utcOffsetMillis =
      Instant.parse("2026-06-01T00:00:00Z").toEpochMilli() - micros / 1000;
  public boolean trusted = true;

  @Override
  public long micros() {
    return micros;
  }

  @Override
  public void sleepUntil(long until) {
    micros = Math.max(micros, until);
  }

  @Override
  public long utcMillis() {
    return utcOffsetMillis + micros / 1000;
  }

  @Override
  public boolean isTrusted() {
    return trusted;
  }
}
