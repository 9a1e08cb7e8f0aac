package gleaner.internal.rig.chips;

import gleaner.node.I2cBus;

/** An ADS1115 whose oscillator is as slow as the data sheet allows. Its ALERT pin is not wired. */
public final class Ads1115Chip implements I2cBus {
  private static final int RESULT = 0;
  private static final int CONFIG = 1;
  private static final int IDLE = 0x8000;
  private static final int SINGLE_SHOT = 0x0100;
  private static final double[] RANGES = {6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256};
  private static final int[] RATES = {8, 16, 32, 64, 128, 250, 475, 860};
  private static final int[][] PAIRS = {{0, 1}, {0, 3}, {1, 3}, {2, 3}};
  private static final long WAKE_MICROS = 25;

  private final Timeline timeline;
  private final AnalogInputs inputs;
  private final double supplyVolts;
  private final int[] registers = {0, 0x8583, 0x8000, 0x7FFF};
  private int pointer;
  private long readyMicros;

  /** A chip that has just been powered. */
  public Ads1115Chip(Timeline timeline, AnalogInputs inputs, double supplyVolts) {
    this.timeline = timeline;
    this.inputs = inputs;
    this.supplyVolts = supplyVolts;
  }

  @Override
  public boolean write(byte[] bytes, int length) {
    Misuse.unless(length == 1 || length == 3, "ADS1115: a write must have 1 or 3 bytes");
    Misuse.unless((bytes[0] & ~3) == 0, "ADS1115: no such register");
    pointer = bytes[0];
    if (length == 3) {
      Misuse.unless(pointer != RESULT, "ADS1115: the result register was written");
      int value = (bytes[1] & 0xFF) << 8 | (bytes[2] & 0xFF);
      if (pointer == CONFIG) {
        configure(value);
      } else {
        registers[pointer] = value;
      }
    }
    return true;
  }

  @Override
  public boolean read(byte[] bytes, int length) {
    Misuse.unless(length == 2, "ADS1115: a read must have 2 bytes");
    if (pointer == RESULT) {
      Misuse.unless(!isBusy(), "ADS1115: the result was read before the conversion ended");
      if (isContinuous()) {
        convert();
      }
      int mux = registers[CONFIG] >> 12 & 7;
      if (mux >= 4) {
        inputs.readOut(mux - 4, (short) registers[RESULT] * rangeVolts() / 32768);
      }
    }
    int value = registers[pointer];
    if (pointer == CONFIG) {
      value = isBusy() || isContinuous() ? value & ~IDLE : value | IDLE;
    }
    bytes[0] = (byte) (value >> 8);
    bytes[1] = (byte) value;
    return true;
  }

  private void configure(int config) {
    boolean starts = (config & IDLE) != 0 || (config & SINGLE_SHOT) == 0;
    Misuse.unless(
        !starts || !isBusy() || isContinuous(), "ADS1115: a conversion was started during another");
    registers[CONFIG] = config;
    if (starts) {
      long micros = (long) Math.ceil(1e6 / (0.9 * RATES[config >> 5 & 7]));
      readyMicros = timeline.micros() + WAKE_MICROS + micros;
      convert();
    }
  }

  private void convert() {
    int mux = registers[CONFIG] >> 12 & 7;
    double volts = mux >= 4 ? pin(mux - 4) : pin(PAIRS[mux][0]) - pin(PAIRS[mux][1]);
    long code = Math.round(volts / rangeVolts() * 32768);
    registers[RESULT] = (int) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, code)) & 0xFFFF;
  }

  private double rangeVolts() {
    return RANGES[registers[CONFIG] >> 9 & 7];
  }

  private double pin(int channel) {
    double volts = inputs.volts(channel);
    Misuse.unless(
        volts >= -0.3 && volts <= supplyVolts + 0.3, "ADS1115: an input is beyond its supply");
    return volts;
  }

  private boolean isBusy() {
    return timeline.micros() < readyMicros;
  }

  private boolean isContinuous() {
    return (registers[CONFIG] & SINGLE_SHOT) == 0;
  }
}
