package gleaner.internal.rig.bench;

import com.pi4j.context.Context;
import com.pi4j.io.i2c.I2C;
import gleaner.input.InputException;
import gleaner.internal.rig.board.Circuit;

/** An MCP4725, a 12-bit DAC, on the bench's I2C bus 1 and its 3.3 V supply. */
final class Mcp4725 {
  private static final int BUS = 1;
  private static final int CODES = 4096;

  private final int address;
  private final I2C device;

  /** Opens the DAC, and proves that it is there by setting it to 0 V. */
  Mcp4725(Context context, int address) {
    this.address = address;
    try {
      device =
          context.create(
              I2C.newConfigBuilder(context).id("dac-" + address).bus(BUS).device(address));
    } catch (RuntimeException e) {
      throw new InputException(
          "cannot open the bench's I2C bus. Run 'sudo raspi-config nonint do_i2c 0', and join the"
              + " group i2c.");
    }
    set(0);
  }

  /** Sets the nearest voltage that the DAC has, and returns it. */
  double set(double volts) {
    long code = Math.max(0, Math.min(CODES - 1, Math.round(volts / Circuit.SUPPLY_VOLTS * CODES)));
    if (!write(new byte[] {(byte) (code >> 8), (byte) code})) {
      throw new InputException(
          "no MCP4725 answers at I2C address 0x%02X. Check its wiring, or give --dac-address."
              .formatted(address));
    }
    return Circuit.SUPPLY_VOLTS * (double) code / CODES;
  }

  private boolean write(byte[] bytes) {
    try {
      return device.write(bytes, 0, bytes.length) == bytes.length;
    } catch (RuntimeException e) {
      return false;
    }
  }
}
