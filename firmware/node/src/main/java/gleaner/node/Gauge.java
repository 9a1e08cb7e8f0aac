package gleaner.node;

/** Measures the store, and refuses readings that cannot be right. */
final class Gauge {
  /** From this share of its capacity on, a store may be spilling harvest. */
  static final double FULL_SHARE = 0.98;

  private static final double LOWEST_VOLTS = -0.1;

  private static final int STUCK_SLOTS = 16;
  private static final int STUCK_STEPS = 8;

  /** A charger holds a full store steady for as long as the sun shines, but not over a night. */
  private static final long STUCK_FULL_MICROS = 36 * 3600 * 1000000L;

  private final Adc adc;
  private final NodeSettings settings;
  private final double highestVolts;

  private double steadyVolts = Double.NaN;
  private long steadySinceMicros;
  private int steadySlots;
  private double spentWhileSteadyJoules;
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

  /** Stuck is the very same code for many slots, while packets should have moved it many steps. */
  private boolean isStuck(double volts, double joules, long nowMicros) {
    if (volts != steadyVolts) {
      steadyVolts = volts;
      steadySinceMicros = nowMicros;
      steadySlots = 0;
      spentWhileSteadyJoules = 0;
      return false;
    }
    steadySlots = Math.min(STUCK_SLOTS, steadySlots + 1);
    double visibleVolts = STUCK_STEPS * adc.stepVolts() * settings.storeScale;
    double visibleJoules = joules - settings.curve.joules(volts - visibleVolts);
    boolean full = joules >= FULL_SHARE * settings.curve.capacityJoules();
    return steadySlots == STUCK_SLOTS
        && spentWhileSteadyJoules > visibleJoules
        && (!full || nowMicros - steadySinceMicros > STUCK_FULL_MICROS);
  }
}
