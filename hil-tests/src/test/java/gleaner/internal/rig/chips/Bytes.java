package gleaner.internal.rig.chips;

import gleaner.node.I2cBus;
import gleaner.node.SpiBus;
import java.util.HexFormat;

/** Bus transactions written as in a data sheet. */
final class Bytes {
  static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  private Bytes() {}

  static void write(I2cBus chip, String hex) {
    byte[] bytes = HEX.parseHex(hex);
    chip.write(bytes, bytes.length);
  }

  static String read(I2cBus chip, int length) {
    byte[] bytes = new byte[length];
    chip.read(bytes, length);
    return HEX.formatHex(bytes);
  }

  static String transfer(SpiBus chip, String hex) {
    byte[] bytes = HEX.parseHex(hex);
    chip.transfer(bytes, bytes.length);
    return HEX.formatHex(bytes);
  }
}
