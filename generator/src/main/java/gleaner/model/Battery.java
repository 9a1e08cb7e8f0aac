package gleaner.model;

/**
 * The energy store, in whole units from 0 to its capacity. Energy that falls between two levels is
 * split between them so that its mean is kept.
 */
public final class Battery {
  /** The largest capacity. */
  public static final int MAX_CAPACITY = 32_767;

  private final int capacity;
  private final int initial;
  private final double reserve;
  private final double idle;
  private final double leakage;
  private final double brownoutCost;

  private Battery(
      int capacity, int initial, double reserve, double idle, double leakage, double brownoutCost) {
    this.capacity = (int) Checks.within("the capacity", capacity, 1, MAX_CAPACITY);
    this.initial = (int) Checks.within("the initial charge", initial, 0, capacity);
    this.reserve = Checks.within("the reserve", reserve, 0, capacity);
    this.idle = Checks.within("the idle draw", idle, 0, capacity);
    this.leakage = Checks.within("the leakage", leakage, 0, 1);
    this.brownoutCost = Checks.nonNegative("the brown-out cost", brownoutCost);
  }

  /** The paper's battery: it starts empty and loses nothing. */
  public static Battery of(int capacity) {
    return new Battery(capacity, 0, 0, 0, 0, 0);
  }

  /** Sets the units carried into the first slot. */
  public Battery withInitial(int units) {
    return new Battery(capacity, units, reserve, idle, leakage, brownoutCost);
  }

  /** Sets the units that no action may touch. Idle draw and leakage still can. */
  public Battery withReserve(double units) {
    return new Battery(capacity, initial, units, idle, leakage, brownoutCost);
  }

  /** Sets the units that every slot draws, netted against its arrival. */
  public Battery withIdle(double unitsPerSlot) {
    return new Battery(capacity, initial, reserve, unitsPerSlot, leakage, brownoutCost);
  }

  /** Sets the fraction of the carried energy that is lost from one slot to the next. */
  public Battery withLeakage(double fractionPerSlot) {
    return new Battery(capacity, initial, reserve, idle, fractionPerSlot, brownoutCost);
  }

  /** Sets the payoff lost for each slot's worth of idle draw that goes unmet. */
  public Battery withBrownoutCost(double payoff) {
    return new Battery(capacity, initial, reserve, idle, leakage, payoff);
  }

  public int capacity() {
    return capacity;
  }

  public int initial() {
    return initial;
  }

  public double reserve() {
    return reserve;
  }

  public double idle() {
    return idle;
  }

  public double leakage() {
    return leakage;
  }

  public double brownoutCost() {
    return brownoutCost;
  }
}
