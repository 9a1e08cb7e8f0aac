package gleaner.internal.rig.chips;

/** An MCP3008, clock by clock. Bits that the chip does not drive read as 1. */
public final class Mcp3008Chip implements SpiChip {
  /** Clocks after the start bit: the mode, three channel bits and the sample come first. */
  private static final int NULL_BIT = 6;

  private static final int LAST_BIT = NULL_BIT + 10;

  private final AnalogInputs inputs;
  private final double referenceVolts;

  /** Takes the voltage at VDD and VREF, which are tied together. */
  public Mcp3008Chip(AnalogInputs inputs, double referenceVolts) {
    this.inputs = inputs;
    this.referenceVolts = referenceVolts;
  }

  @Override
  public void checkBus(int mode, int hertz) {
    Misuse.unless(mode == 0 || mode == 3, "MCP3008: the SPI mode must be 0 or 3");
    int most = referenceVolts >= 5 ? 3_600_000 : 1_350_000;
    Misuse.unless(hertz >= 10_000 && hertz <= most, "MCP3008: the SPI clock is out of range");
  }

  @Override
  public boolean transfer(byte[] bytes, int length) {
    int clock = -1;
    int command = 0;
    int code = 0;
    for (int i = 0; i < length; i++) {
      int reply = 0;
      for (int bit = 7; bit >= 0; bit--) {
        int in = bytes[i] >> bit & 1;
        clock += clock >= 0 ? 1 : in;
        if (clock >= 1 && clock <= 4) {
          command = command << 1 | in;
        } else if (clock == 5) {
          code = convert(command);
        }
        reply = reply << 1 | output(clock, code);
      }
      bytes[i] = (byte) reply;
    }
    Misuse.unless(clock < 0 || clock >= LAST_BIT, "MCP3008: CS rose before the last bit");
    if (command >= 8) {
      inputs.readOut(command & 7, code * (referenceVolts / 1024));
    }
    return true;
  }

  /** The code comes highest bit first, then again from its second bit upwards, then zeros. */
  private static int output(int clock, int code) {
    if (clock <= NULL_BIT) {
      return clock < NULL_BIT ? 1 : 0;
    }
    int bit = Math.abs(LAST_BIT - clock);
    return bit < 10 ? code >> bit & 1 : 0;
  }

  private int convert(int command) {
    int channel = command & 7;
    double volts = inputs.volts(channel) - (command >= 8 ? 0 : inputs.volts(channel ^ 1));
    return (int) Math.max(0, Math.min(1023, volts / referenceVolts * 1024));
  }
}
