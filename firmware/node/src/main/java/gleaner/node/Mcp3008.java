package gleaner.node;

/** The MCP3008, a 10-bit ADC on SPI. */
public final class Mcp3008 implements Adc {
  private static final int SINGLE_ENDED = 0x80;

  /** The chip drives this bit of its second byte low, just before the result. */
  private static final int NULL_BIT = 0x04;

  private final SpiBus bus;
  private final double referenceVolts;
  private final byte[] buffer = new byte[3];

  /** Takes the voltage at the VREF pin. */
  public Mcp3008(SpiBus bus, double referenceVolts) {
    this.bus = bus;
    this.referenceVolts = referenceVolts;
  }

  @Override
  public double volts(int channel) {
    buffer[0] = 1;
    buffer[1] = (byte) (SINGLE_ENDED | channel << 4);
    buffer[2] = 0;
    if (!bus.transfer(buffer, 3) || (buffer[1] & NULL_BIT) != 0) {
      return Double.NaN;
    }
    return ((buffer[1] & 0x03) << 8 | (buffer[2] & 0xFF)) * stepVolts();
  }

  @Override
  public double stepVolts() {
    return referenceVolts / 1024;
  }
}
