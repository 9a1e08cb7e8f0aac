package gleaner.node;

/** An SPI bus in mode 0, as seen by the driver of one chip select. */
public interface SpiBus {
  /**
   * Sends the first {@code length} bytes under one chip select and replaces them with the reply.
   *
   * @return whether the whole transfer took place
   */
  boolean transfer(byte[] bytes, int length);
}
