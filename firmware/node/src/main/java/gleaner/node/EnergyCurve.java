package gleaner.node;

/**
 * The energy in a store against its voltage at rest.
 *
 * <p>Between two points the voltage is taken as linear in the charge. The energy is then linear in
 * the square of the voltage, so two points describe a capacitor exactly.
 */
public final class EnergyCurve {
  private final double[] squaredVolts;
  private final double[] joules;

  /**
   * Takes two or more points from the cut-off, at 0 joules, to the full store. Both lists must rise
   * strictly.
   */
  public EnergyCurve(double[] volts, double[] joules) {
    this.squaredVolts = new double[volts.length];
    this.joules = new double[volts.length];
    for (int i = 0; i < volts.length; i++) {
      this.squaredVolts[i] = volts[i] * volts[i];
      this.joules[i] = joules[i];
    }
  }

  /** The energy above the cut-off, from 0 to the capacity. */
  public double joules(double volts) {
    return interpolate(squaredVolts, joules, volts > 0 ? volts * volts : 0);
  }

  /** The voltage, from the cut-off to that of the full store. */
  public double volts(double joulesAboveCutoff) {
    return Math.sqrt(interpolate(joules, squaredVolts, joulesAboveCutoff));
  }

  /** The energy of the full store above the cut-off. */
  public double capacityJoules() {
    return joules[joules.length - 1];
  }

  private static double interpolate(double[] from, double[] to, double x) {
    if (x <= from[0]) {
      return to[0];
    }
    for (int i = 1; i < from.length; i++) {
      if (x < from[i]) {
        return to[i - 1] + (to[i] - to[i - 1]) * (x - from[i - 1]) / (from[i] - from[i - 1]);
      }
    }
    return to[to.length - 1];
  }
}
