package gleaner.node;

/** The ADS1115, a 16-bit ADC on I2C, in single shots at 128 samples a second. */
public final class Ads1115 implements Adc {
  private static final byte RESULT = 0;
  private static final byte CONFIG = 1;

  /** Written, it starts a conversion. Read, it says that none is under way. */
  private static final int START = 0x8000;

  private static final int SINGLE_ENDED = 0x4000;

  /** Single shot, 128 samples a second, comparator off. */
  private static final int MODE = 0x0183;

  /** 1/128 s with the oscillator 10% slow, and the time to wake. */
  private static final long CONVERSION_MICROS = 8800;

  private static final long POLL_MICROS = 1000;
  private static final int POLLS = 4;
  private static final int RANGES = 6;
  private static final int NO_ANSWER = -1;

  private final I2cBus bus;
  private final Clock clock;
  private final int gain;
  private final byte[] buffer = new byte[3];

  /** Takes a full scale for which {@link #hasRange} holds. */
  public Ads1115(I2cBus bus, Clock clock, double rangeVolts) {
    if (!hasRange(rangeVolts)) {
      throw new IllegalArgumentException("not a range of the ADS1115");
    }
    this.bus = bus;
    this.clock = clock;
    this.gain = gainOf(rangeVolts);
  }

  /** Whether this is 6.144, 4.096, 2.048, 1.024, 0.512 or 0.256. */
  public static boolean hasRange(double volts) {
    return gainOf(volts) < RANGES;
  }

  @Override
  public double volts(int channel) {
    int config = START | SINGLE_ENDED | channel << 12 | gain << 9 | MODE;
    buffer[0] = CONFIG;
    buffer[1] = (byte) (config >> 8);
    buffer[2] = (byte) config;
    boolean started = bus.write(buffer, 3);
    // Wait even after a failure, since the chip may have started and would ignore a retry.
    clock.sleepUntil(clock.micros() + CONVERSION_MICROS);
    if (!started || !awaitIdle(config)) {
      return Double.NaN;
    }
    int code = read(RESULT);
    return code == NO_ANSWER ? Double.NaN : (short) code * stepVolts();
  }

  @Override
  public double stepVolts() {
    return rangeVolts(gain) / 32768;
  }

  /** Any other configuration than ours means a reset in between, or a bus that is held. */
  private boolean awaitIdle(int config) {
    int status = read(CONFIG);
    for (int poll = 0; poll < POLLS && status == config - START; poll++) {
      clock.sleepUntil(clock.micros() + POLL_MICROS);
      status = read(CONFIG);
    }
    return status == config;
  }

  private int read(byte register) {
    buffer[0] = register;
    return bus.write(buffer, 1) && bus.read(buffer, 2)
        ? (buffer[0] & 0xFF) << 8 | (buffer[1] & 0xFF)
        : NO_ANSWER;
  }

  private static int gainOf(double volts) {
    int gain = 0;
    while (gain < RANGES && !(Math.abs(rangeVolts(gain) - volts) < 1e-6)) {
      gain++;
    }
    return gain;
  }

  private static double rangeVolts(int gain) {
    return gain == 0 ? 6.144 : 8.192 / (1 << gain);
  }
}
