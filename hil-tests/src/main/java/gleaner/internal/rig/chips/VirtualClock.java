package gleaner.internal.rig.chips;

import gleaner.node.Clock;

/** One host's clocks on a timeline. Its calendar can be set wrong. */
public final class VirtualClock implements Clock {
  private final Timeline timeline;
  private long originMillis;
  private boolean trusted = true;

  /** A trusted clock whose calendar now shows this time. */
  public VirtualClock(Timeline timeline, long utcMillis) {
    this.timeline = timeline;
    this.originMillis = utcMillis - timeline.micros() / 1000;
  }

  /** Steps the calendar either way. The monotonic clock goes on as before. */
  public void step(long millis) {
    originMillis += millis;
  }

  public void setTrusted(boolean trusted) {
    this.trusted = trusted;
  }

  @Override
  public long micros() {
    return timeline.micros();
  }

  @Override
  public void sleepUntil(long micros) {
    timeline.sleepUntil(micros);
  }

  @Override
  public long utcMillis() {
    return originMillis + timeline.micros() / 1000;
  }

  @Override
  public boolean isTrusted() {
    return trusted;
  }
}
