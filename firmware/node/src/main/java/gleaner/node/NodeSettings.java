package gleaner.node;

/** A board's facts, as the slot loop needs them. Set the fields before making the {@link Node}. */
public final class NodeSettings {
  private static final double HIGHEST_OVER_FULL = 1.1;

  public final EnergyCurve curve;

  /** The transmitter's settings, at least one. The first serves when there is no table. */
  public final Level[] levels;

  /** The ADC input that measures the store. */
  public int storeChannel;

  /** The store's volts for each volt at that input: the divider times the unit's calibration. */
  public double storeScale = 1;

  /** Below this the radio stays off, until the store is back at {@link #resumeVolts}. */
  public double stopVolts;

  public double resumeVolts;

  /** What every packet must leave in the store, whatever the table says. */
  public double reserveJoules;

  /** The steady draw on the store, without leakage. */
  public double idleWatts;

  public double leakageAmps;

  /** What sensing and listening take from the store in every slot. */
  public double slotJoules;

  /** What a claim on a shared channel takes from the store, with the wait for its grant. */
  public double claimJoules;

  /** The slot when there is no table, or the table gives none. */
  public long slotMillis = 900000;

  /** Starts from a store that loses nothing and needs no reserve. */
  public NodeSettings(EnergyCurve curve, Level[] levels) {
    this.curve = curve;
    this.levels = levels;
  }

  /** A reading above this cannot be the store's. */
  public double highestVolts() {
    return HIGHEST_OVER_FULL * curve.volts(curve.capacityJoules());
  }
}
