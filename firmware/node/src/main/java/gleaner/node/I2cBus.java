package gleaner.node;

/** An I2C bus, as seen by the driver of one address. */
public interface I2cBus {
  /** Writes the first {@code length} bytes in one transaction, and says whether all were taken. */
  boolean write(byte[] bytes, int length);

  /** Reads {@code length} bytes in one transaction, and says whether all came. */
  boolean read(byte[] bytes, int length);
}
