package gleaner.model;

/** The slots that are planned for. */
public final class Horizon {
  /** The most slots. */
  public static final int MAX_SLOTS = 10_000_000;

  private final int slots;
  private final boolean repeats;

  private Horizon(int slots, boolean repeats) {
    this.slots = (int) Checks.within("the number of slots", slots, 1, MAX_SLOTS);
    this.repeats = repeats;
  }

  /** The paper's horizon: energy left after the last slot is worth nothing. */
  public static Horizon finite(int slots) {
    return new Horizon(slots, false);
  }

  /** A period that repeats without end. Its value is the long-run payoff of one period. */
  public static Horizon repeating(int slots) {
    return new Horizon(slots, true);
  }

  public int slots() {
    return slots;
  }

  public boolean repeats() {
    return repeats;
  }
}
