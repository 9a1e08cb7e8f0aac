package gleaner.internal.export;

import gleaner.input.InputException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/** Writes bytes as Intel HEX with 32-bit addresses. */
public final class IntelHex {
  private static final int RECORD_BYTES = 16;
  private static final int DATA = 0;
  private static final int END = 1;
  private static final int UPPER_ADDRESS = 4;

  private IntelHex() {}

  /** The file that puts these bytes at an address. */
  public static String of(byte[] bytes, long address) {
    if (address < 0 || address > (1L << Integer.SIZE) - bytes.length) {
      throw new InputException(
          "the table does not fit between --hex-address and 0xFFFFFFFF. Give an address in flash.");
    }
    StringBuilder text = new StringBuilder();
    int at = 0;
    while (at < bytes.length) {
      long here = address + at;
      if (at == 0 || (short) here == 0) {
        text.append(
            record(UPPER_ADDRESS, 0, new byte[] {(byte) (here >> 24), (byte) (here >> 16)}));
      }
      // Aligned records never cross from one 64 KB to the next.
      int end = Math.min(bytes.length, at + RECORD_BYTES - (int) (here % RECORD_BYTES));
      text.append(record(DATA, here, Arrays.copyOfRange(bytes, at, end)));
      at = end;
    }
    return text + record(END, 0, new byte[0]);
  }

  private static String record(int type, long address, byte[] data) {
    ByteBuffer record = ByteBuffer.allocate(data.length + 5);
    record.put((byte) data.length).putShort((short) address).put((byte) type).put(data);
    int sum = 0;
    for (byte octet : record.array()) {
      sum += octet;
    }
    return ":" + HexFormat.of().withUpperCase().formatHex(record.put((byte) -sum).array()) + "\n";
  }
}
