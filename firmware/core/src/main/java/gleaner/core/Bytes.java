package gleaner.core;

/** Big-endian fields in a byte array. */
final class Bytes {
  private Bytes() {}

  static short unsigned(byte[] bytes, short at) {
    return (short) (bytes[at] & 0xFF);
  }

  static short word(byte[] bytes, short at) {
    return (short) ((bytes[at] << 8) | (bytes[(short) (at + 1)] & 0xFF));
  }

  /** An entry of a list of unsigned bytes (width 1) or signed words (width 2). */
  static short entry(byte[] bytes, short list, short width, short index) {
    return width == 1
        ? unsigned(bytes, (short) (list + index))
        : word(bytes, (short) (list + index + index));
  }

  /** How many entries of a rising list are at most {@code value}. */
  static short rank(byte[] bytes, short list, short width, short count, short value) {
    short low = 0;
    short high = count;
    while (low < high) {
      short middle = (short) ((short) (low + high) >> 1);
      if (entry(bytes, list, width, middle) <= value) {
        low = (short) (middle + 1);
      } else {
        high = middle;
      }
    }
    return low;
  }
}
