package gleaner.node;

/** A half-duplex packet radio. {@link LoRa} gives the time that a packet takes. */
public interface Radio {
  /** The packet left, or one arrived. */
  int OK = 0;

  /** No sound packet arrived in time. */
  int NOTHING = 1;

  /** Nothing was sent, since the duty-cycle limit forbids it. */
  int OVER_DUTY = 2;

  /** The chip did not behave. A packet may or may not have left. */
  int FAILED = 3;

  /** As a packet's spreading factor for {@link #receive}: whichever the board offers. */
  int ANY_SPREADING_FACTOR = 0;

  /**
   * Sends at once at the packet's spreading factor and power, and returns when the air is free.
   *
   * @return {@link #OK}, {@link #OVER_DUTY} or {@link #FAILED}
   */
  int send(Packet packet);

  /**
   * Listens at the packet's spreading factor until a whole packet has arrived, which it fills in,
   * or until {@link Clock#micros} reaches the deadline.
   *
   * @return {@link #OK}, {@link #NOTHING} or {@link #FAILED}
   */
  int receive(Packet packet, long deadlineMicros);

  /** Stops whatever the radio is doing and powers it down. Says whether that worked. */
  boolean sleep();
}
