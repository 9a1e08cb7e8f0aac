package gleaner.node;

/** A reusable buffer for one LoRa packet and the facts of its passage. */
public final class Packet {
  /** The longest packet that LoRa carries. */
  public static final int MAX_BYTES = 255;

  /** The content, of which the first {@link #length} bytes count. */
  public final byte[] bytes = new byte[MAX_BYTES];

  public int length;

  /** From 7 to 12. */
  public int spreadingFactor;

  /** The power to send at. */
  public int powerDbm;

  /** The power at which it was received, in hundredths of a dBm. It may lie below the noise. */
  public int rssiCentiDbm;

  /** The demodulator's own SNR in hundredths of a decibel, which saturates on strong links. */
  public int snrCentiDb;

  /** Makes an empty packet. */
  public Packet() {}
}
