package gleaner.internal.rig.chips;

/** One packet on the air. */
public final class Transmission {
  private final Air.Antenna sender;
  private final Modulation modulation;
  private final int powerDbm;
  private final byte[] bytes;
  private final long startMicros;
  private long endMicros;
  private boolean cutShort;

  Transmission(
      Air.Antenna sender, Modulation modulation, int powerDbm, byte[] bytes, long startMicros) {
    this.sender = sender;
    this.modulation = modulation;
    this.powerDbm = powerDbm;
    this.bytes = bytes.clone();
    this.startMicros = startMicros;
    this.endMicros = startMicros + modulation.airtimeMicros(bytes.length);
  }

  public Air.Antenna sender() {
    return sender;
  }

  public Modulation modulation() {
    return modulation;
  }

  public int powerDbm() {
    return powerDbm;
  }

  /** A copy of the payload. */
  public byte[] bytes() {
    return bytes.clone();
  }

  public long startMicros() {
    return startMicros;
  }

  /** When it ends or, if it was cut short, when that happened. */
  public long endMicros() {
    return endMicros;
  }

  /** Whether the sender stopped before the end. */
  public boolean isCutShort() {
    return cutShort;
  }

  void cut(long micros) {
    endMicros = micros;
    cutShort = true;
  }

  /** The moment at which this many symbols follow the preamble, or precede its end if negative. */
  long afterPreambleMicros(double symbols) {
    return startMicros + modulation.micros(modulation.preambleSymbols() + symbols);
  }
}
