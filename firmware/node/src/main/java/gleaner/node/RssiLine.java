package gleaner.node;

import gleaner.core.Decider;

/** A receiver's analog output, whose voltage is linear in the decibels of the last beacon. */
public final class RssiLine {
  private final Adc adc;
  private final int channel;
  private final double snrAtZeroDb;
  private final double dbPerVolt;
  private final double squelchVolts;

  /**
   * Describes the line.
   *
   * @param snrAtZeroDb the power that 0 V would stand for, less the noise floor
   * @param squelchVolts the voltage below which no beacon was heard
   */
  public RssiLine(Adc adc, int channel, double snrAtZeroDb, double dbPerVolt, double squelchVolts) {
    this.adc = adc;
    this.channel = channel;
    this.snrAtZeroDb = snrAtZeroDb;
    this.dbPerVolt = dbPerVolt;
    this.squelchVolts = squelchVolts;
  }

  /** As {@link Link#sense}. The SNR is rounded to the nearest hundredth of a decibel. */
  public boolean sense(Slot slot) {
    double volts = Readings.volts(adc, channel, slot);
    if (Double.isNaN(volts)) {
      return false;
    }
    int centiDb = (int) Math.floor(100 * (snrAtZeroDb + dbPerVolt * volts) + 0.5);
    slot.snrCentiDb = volts < squelchVolts ? Decider.NO_SIGNAL : Readings.snr(centiDb);
    return true;
  }
}
