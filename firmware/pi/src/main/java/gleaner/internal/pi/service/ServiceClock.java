package gleaner.internal.pi.service;

import gleaner.node.Clock;

/** A clock whose waits between slots can be cut short. Those within a slot run their course. */
public interface ServiceClock extends Clock {
  /** As {@link #sleepUntil}, but gives false, perhaps early, once the service is to stop. */
  boolean idleUntil(long micros);

  /** Asks the service to stop. Any thread may call it. */
  void stop();
}
