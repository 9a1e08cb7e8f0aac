package gleaner.internal.rig;

/** A rule that the firmware broke, with the particulars. */
public record Violation(Rule rule, String detail) {
  /** What the rig demands of every slot. */
  public enum Rule {
    /** A breach of this one is a mismatch. */
    FOLLOWS_TABLE("sends what the table says"),
    NO_OVERSPEND("never spends more than the store can give"),
    TRANSMITTER_RESTS("leaves the transmitter off between packets"),
    DUTY_CYCLE("keeps within the duty-cycle limit"),
    CHIPS_USED_RIGHT("uses its chips as their data sheets demand"),
    KEEPS_RUNNING("keeps running");

    private final String demand;

    Rule(String demand) {
      this.demand = demand;
    }

    /** Completes "the firmware ...". */
    public String demand() {
      return demand;
    }
  }
}
