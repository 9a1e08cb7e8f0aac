package gleaner.internal.flash;

import java.io.Closeable;
import java.io.IOException;

/** A byte pipe to a node. It may lose, add or change bytes, but keeps their order. */
public interface Line extends Closeable {
  /** Sends the bytes. */
  void write(byte[] bytes) throws IOException;

  /** Waits for some bytes and returns how many came: 0 only if the time ran out. */
  int read(byte[] buffer, int timeoutMillis) throws IOException;

  @Override
  default void close() throws IOException {}
}
