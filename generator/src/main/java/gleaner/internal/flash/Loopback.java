package gleaner.internal.flash;

import gleaner.core.Banks;
import gleaner.node.update.Framer;
import gleaner.node.update.Updater;
import java.util.ArrayDeque;
import java.util.Queue;

/** A line to the firmware's own updater, in this process. */
final class Loopback implements Line {
  private final Queue<Byte> replies = new ArrayDeque<>();
  private final Framer framer = new Framer(octet -> replies.add((byte) octet));
  private final Updater updater;

  /** Starts the banks, as a node does at power-up. */
  Loopback(Banks banks) {
    banks.start();
    updater = new Updater(banks, framer);
  }

  @Override
  public void write(byte[] bytes) {
    for (byte octet : bytes) {
      if (framer.accept(octet)) {
        updater.handle();
      }
    }
  }

  @Override
  public int read(byte[] buffer, int timeoutMillis) {
    int count = 0;
    while (count < buffer.length && !replies.isEmpty()) {
      buffer[count++] = replies.remove();
    }
    return count;
  }
}
