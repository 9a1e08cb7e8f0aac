package gleaner.node;

/** Measures the store, and refuses readings that cannot be right. */
final class Gauge {
  /** From this share of its capacity on, a store may be spilling harvest. */
  static final double FULL_SHARE = 0.98;

  private static final double LOWEST_VOLTS = -0.1;

  private static final int STUCK_SLOTS = 16;
  private static final int STUCK_STEPS = 8;

  /** A packet that is worth this many steps must show in the reading that follows it. */
  private static final int PACKET_STEPS = 2;

  /** A charger holds a full store steady for as long as the sun shines, but not over a night. */
  private static final long STUCK_FULL_MICROS = 36 * 3600 * 1000000L;

  private final Adc adc;
  private final NodeSettings settings;
  private final double highestVolts;

  private double steadyVolts = Double.NaN;
  private long steadySinceMicros;
  private int steadySlots;
  private double spentWhileSteadyJoules;
  private double unseenJoules;
  private boolean recharging = true;

  Gauge(Adc adc, NodeSettings settings) {
    this.adc = adc;
    this.settings = settings;
    this.highestVolts = settings.highestVolts();
  }

  /** Sets the slot's volts and joules, or adds a fault and returns false. */
  boolean measure(Slot slot) {
    double volts = settings.storeScale * Readings.volts(adc, settings.storeChannel, slot);
    if (Double.isNaN(volts)) {
      return false;
    }
    if (volts < LOWEST_VOLTS || volts > highestVolts) {
      slot.faults |= Slot.IMPOSSIBLE_READING;
      return false;
    }
    double joules = settings.curve.joules(volts);
    if (isStuck(volts, joules, slot.startMicros)) {
      slot.faults |= Slot.STUCK_READING;
      return false;
    }
    recharging = volts < (recharging ? settings.resumeVolts : settings.stopVolts);
    slot.volts = volts;
    slot.joules = joules;
    return true;
  }

  /** Whether the store has yet to reach the resume voltage, since the start or since a stop. */
  boolean isRecharging() {
    return recharging;
  }

  void spent(double joules) {
    spentWhileSteadyJoules += joules;
  }

  /** Reads the store again after a packet. Any other code proves that the reading is alive. */
  void sent(Slot slot, double joules) {
    double volts = settings.storeScale * adc.volts(settings.storeChannel);
    if (!Double.isNaN(volts) && volts != steadyVolts) {
      steadyVolts = Double.NaN;
    }
    spent(joules);
    // A charger makes good the small packets of a full store without a trace.
    if (!isFull(slot.joules) || joules > stepsJoules(PACKET_STEPS, slot.volts)) {
      unseenJoules += joules;
    }
  }

  /** What may have left the store unnoticed since its code last changed, if that is stuck. */
  double doubtfulJoules(Slot slot) {
    double watts =
        settings.idleWatts
            + settings.leakageAmps * slot.volts
            + 1000 * settings.slotJoules / (double) slot.lengthMillis;
    return unseenJoules + watts * (double) (slot.startMicros - steadySinceMicros) / 1e6;
  }

  /** Stuck is the very same code for many slots, while packets should have moved it many steps. */
  private boolean isStuck(double volts, double joules, long nowMicros) {
    if (volts != steadyVolts) {
      steadyVolts = volts;
      steadySinceMicros = nowMicros;
      steadySlots = 0;
      spentWhileSteadyJoules = 0;
      unseenJoules = 0;
      return false;
    }
    steadySlots = Math.min(STUCK_SLOTS, steadySlots + 1);
    return steadySlots == STUCK_SLOTS
        && spentWhileSteadyJoules > stepsJoules(STUCK_STEPS, volts)
        && (!isFull(joules) || nowMicros - steadySinceMicros > STUCK_FULL_MICROS);
  }

  private double stepsJoules(int steps, double volts) {
    double lower = volts - steps * adc.stepVolts() * settings.storeScale;
    return settings.curve.joules(volts) - settings.curve.joules(lower);
  }

  private boolean isFull(double joules) {
    return joules >= FULL_SHARE * settings.curve.capacityJoules();
  }
}
