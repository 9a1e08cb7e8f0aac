package gleaner.internal.pi.service;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Counts the heap that slots take on their thread: Pi4J's, a payload's, and that of messages. */
final class AllocationMeter {
  /** These also load classes. */
  private static final int FIRST_SLOTS = 100;

  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private long slots = -FIRST_SLOTS;
  private long bytes;
  private long startBytes;

  void start() {
    startBytes = threads.getCurrentThreadAllocatedBytes();
  }

  void stop() {
    if (++slots > 0) {
      bytes += threads.getCurrentThreadAllocatedBytes() - startBytes;
    }
  }

  /** A sentence with a space before it, or nothing after too few slots. */
  String summary() {
    return slots > 0 ? " A slot allocated %d bytes on average.".formatted(bytes / slots) : "";
  }
}
