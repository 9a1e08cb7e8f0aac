package gleaner.internal.rig.board;

import gleaner.internal.board.Transceiver;
import java.util.ArrayDeque;
import java.util.Deque;

/** The last hour of a transmitter's time on air. */
final class AirtimeLedger {
  private static final long HOUR_MICROS = 3_600_000_000L;

  private final double limitMicros;
  private final double sustainedShare;
  private final Deque<Burst> lastHour = new ArrayDeque<>();
  private long totalMicros;
  private long quietSinceMicros;

  AirtimeLedger(Transceiver radio, long startMicros) {
    this.limitMicros = radio.air().dutyLimit() * HOUR_MICROS;
    this.sustainedShare = radio.sustainedDuty();
    this.quietSinceMicros = startMicros;
  }

  void restarted(long micros) {
    quietSinceMicros = micros;
  }

  /** Whether a limiter that keeps to the board's sustained share might refuse this packet. */
  boolean mayLackCredit(long nowMicros, long airtimeMicros) {
    return sustainedShare * (double) (nowMicros - quietSinceMicros) < (double) airtimeMicros;
  }

  /** Adds a burst, and says whether the hour that ends with it keeps within the limit. */
  boolean book(Burst burst, long slackMicrosEach) {
    quietSinceMicros = burst.startMicros();
    lastHour.add(burst);
    totalMicros += burst.micros();
    long fromMicros = burst.endMicros() - HOUR_MICROS;
    while (lastHour.element().endMicros() <= fromMicros) {
      totalMicros -= lastHour.remove().micros();
    }
    long before = Math.max(0, fromMicros - lastHour.element().startMicros());
    return (double) (totalMicros - before - slackMicrosEach * lastHour.size()) <= limitMicros;
  }
}
