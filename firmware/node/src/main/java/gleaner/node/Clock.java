package gleaner.node;

/** The host's two clocks. Slots are timed by the monotonic one and named by the calendar. */
public interface Clock {
  /** Microseconds from any origin. Never goes backwards. */
  long micros();

  /** Returns once {@link #micros} has reached this value, at once if it has already. */
  void sleepUntil(long micros);

  /** The best guess of milliseconds since 1970 in UTC. May jump either way. */
  long utcMillis();

  /** Whether {@link #utcMillis} has been set from a good source since power was lost. */
  boolean isTrusted();
}
