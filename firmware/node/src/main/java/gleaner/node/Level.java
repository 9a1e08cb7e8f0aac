package gleaner.node;

/** One setting of a board's transmitter, and what a packet costs at it. */
public final class Level {
  public final int spreadingFactor;
  public final int powerDbm;
  public final long airtimeMicros;

  /** What the packet takes from the store, with the wait for its acknowledgement if any. */
  public final double joules;

  /** Describes a setting. */
  public Level(int spreadingFactor, int powerDbm, long airtimeMicros, double joules) {
    this.spreadingFactor = spreadingFactor;
    this.powerDbm = powerDbm;
    this.airtimeMicros = airtimeMicros;
    this.joules = joules;
  }
}
