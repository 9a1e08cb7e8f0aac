package gleaner.node;

import gleaner.core.Decider;

/** Rules that every reading of a sensor shares. */
final class Readings {
  /** How often an operation on a bus or a pin is tried within one slot. */
  static final int ATTEMPTS = 3;

  private Readings() {}

  /** Converts with bounded retries. Gives NaN if all fail, and notes either fault in the slot. */
  static double volts(Adc adc, int channel, Slot slot) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      double volts = adc.volts(channel);
      if (!Double.isNaN(volts)) {
        slot.faults |= attempt > 0 ? Slot.ADC_RETRIED : 0;
        return volts;
      }
    }
    slot.faults |= Slot.ADC_FAILED;
    return Double.NaN;
  }

  /** Narrows an SNR without wrapping round, and without reaching the two special values. */
  static short snr(int centiDb) {
    return (short) Math.max(Decider.NO_SIGNAL + 1, Math.min(Short.MAX_VALUE, centiDb));
  }
}
