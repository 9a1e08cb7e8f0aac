package gleaner.core;

/** The CRC-32 of zlib and Ethernet, held in two shorts and stored big-endian after its data. */
public final class Crc32 {
  private static final short POLYNOMIAL_HIGH = (short) 0xEDB8;
  private static final short POLYNOMIAL_LOW = (short) 0x8320;

  private Crc32() {}

  /** Whether the {@code length} bytes from {@code offset} are followed by their CRC. */
  public static boolean verify(byte[] bytes, short offset, short length) {
    return run(bytes, offset, (short) (offset + length), false);
  }

  /** Writes the CRC of the {@code length} bytes from {@code offset} into the four after them. */
  public static void seal(byte[] bytes, short offset, short length) {
    run(bytes, offset, (short) (offset + length), true);
  }

  private static boolean run(byte[] bytes, short start, short end, boolean write) {
    short high = -1;
    short low = -1;
    for (short at = start; at < end; at++) {
      low = (short) (low ^ Bytes.unsigned(bytes, at));
      for (short bit = 0; bit < 8; bit++) {
        short mask = (short) -(low & 1);
        low = (short) ((((low >> 1) & 0x7FFF) | (high << 15)) ^ (POLYNOMIAL_LOW & mask));
        high = (short) (((high >> 1) & 0x7FFF) ^ (POLYNOMIAL_HIGH & mask));
      }
    }
    high = (short) ~high;
    low = (short) ~low;
    if (write) {
      bytes[end] = (byte) (high >> 8);
      bytes[(short) (end + 1)] = (byte) high;
      bytes[(short) (end + 2)] = (byte) (low >> 8);
      bytes[(short) (end + 3)] = (byte) low;
    }
    return Bytes.word(bytes, end) == high && Bytes.word(bytes, (short) (end + 2)) == low;
  }
}
