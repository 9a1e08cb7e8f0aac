package gleaner.node.update;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Frames written from docs/update-protocol.md, without the firmware's framer or CRC. */
final class Frames {
  private Frames() {}

  /** The bytes on the line for a type, a sequence number and a payload, given as one array. */
  static byte[] encode(byte[] content) {
    CRC32 crc = new CRC32();
    crc.update(content);
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    line.write(0x7E);
    for (byte octet :
        ByteBuffer.allocate(content.length + 4).put(content).putInt((int) crc.getValue()).array()) {
      if (octet == 0x7E || octet == 0x7D) {
        line.write(0x7D);
        octet ^= 0x20;
      }
      line.write(octet);
    }
    line.write(0x7E);
    return line.toByteArray();
  }

  /** The content of exactly one sound frame. */
  static byte[] decode(byte[] line) {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    for (int i = 1; i < line.length - 1; i++) {
      plain.write(line[i] == 0x7D ? line[++i] ^ 0x20 : line[i]);
    }
    byte[] content = Arrays.copyOf(plain.toByteArray(), Math.max(2, plain.size() - 4));
    if (!Arrays.equals(encode(content), line)) {
      throw new AssertionError("not one sound frame: " + Arrays.toString(line));
    }
    return content;
  }
}
