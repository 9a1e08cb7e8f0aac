package gleaner.internal.pi.service;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** On a signal or System.exit, lets the slot end and the chips be closed before the JVM goes. */
public final class StopHook implements AutoCloseable {
  /** Longer than any packet with its acknowledgement at 125 kHz. */
  private static final long PATIENCE_SECONDS = 20;

  private final CountDownLatch finished = new CountDownLatch(1);

  /** Close it after the chips. */
  public StopHook(ServiceClock clock) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(clock), "stop"));
  }

  @Override
  public void close() {
    finished.countDown();
  }

  private void stop(ServiceClock clock) {
    clock.stop();
    try {
      if (!finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("The slot does not end. Run 'gleaner-node off'.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
