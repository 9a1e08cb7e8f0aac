package gleaner.internal.logs;

/**
 * The columns of a {@link LinkLog}.
 *
 * @param lost one longer than the others, for the losses after the last arrival
 * @param showsLosses whether the log could have shown a loss
 */
record Packets(Series times, Series rssi, Series snr, Series lost, boolean showsLosses) {
  /** Far finer than any radio measures, and coarse enough to pack. */
  private static final double STEPS_IN_A_DECIBEL = 1e4;

  static Packets empty(boolean showsLosses) {
    return new Packets(Series.exact(), Series.exact(), Series.exact(), Series.exact(), showsLosses);
  }

  static double rounded(double decibels) {
    return Math.rint(decibels * STEPS_IN_A_DECIBEL) / STEPS_IN_A_DECIBEL;
  }

  void add(double time, double rssiDbm, double snrDb, double lostBefore) {
    times.add(time);
    rssi.add(rssiDbm);
    snr.add(snrDb);
    lost.add(lostBefore);
  }
}
