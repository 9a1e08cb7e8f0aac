package gleaner.internal.rig.chips;

import gleaner.node.I2cBus;

/** An MCP4725 that takes fast writes. Its EEPROM holds 0. */
public final class Mcp4725Chip implements I2cBus {
  private final double supplyVolts;
  private int code;
  private int powerDown;

  /** Takes the voltage at VDD, which is also the reference. */
  public Mcp4725Chip(double supplyVolts) {
    this.supplyVolts = supplyVolts;
  }

  /** The voltage at VOUT. */
  public double volts() {
    return powerDown == 0 ? supplyVolts * code / 4096 : 0;
  }

  @Override
  public boolean write(byte[] bytes, int length) {
    Misuse.unless(length % 2 == 0, "MCP4725: a fast write comes in pairs of bytes");
    for (int i = 0; i < length; i += 2) {
      Misuse.unless((bytes[i] & 0xC0) == 0, "MCP4725: not a fast write");
      powerDown = bytes[i] >> 4;
      code = (bytes[i] & 0x0F) << 8 | (bytes[i + 1] & 0xFF);
    }
    return true;
  }

  /** The status, the DAC register and the EEPROM. */
  @Override
  public boolean read(byte[] bytes, int length) {
    byte[] reply = {(byte) (0xC0 | powerDown << 1), (byte) (code >> 4), (byte) (code << 4), 0, 0};
    Misuse.unless(length <= reply.length, "MCP4725: a read has at most 5 bytes");
    System.arraycopy(reply, 0, bytes, 0, length);
    return true;
  }
}
