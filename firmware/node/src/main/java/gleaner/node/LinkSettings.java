package gleaner.node;

/** What both ends of a packet link agree on. Set the fields before making either end. */
public final class LinkSettings {
  public final LoRa lora;

  /** The length of every data packet, header included. */
  public int packetBytes = Frame.HEADER_BYTES;

  /** The transmit power to which readings are referred, and at which the peer sends. */
  public int referenceDbm;

  public int noiseFloorCentiDbm;

  /** The spreading factor of the beacons, or 0 if readings come from acknowledgements. */
  public int beaconSpreadingFactor;

  /** How long from the start of a slot a node listens. The beacon comes in the middle. */
  public long beaconWindowMicros;

  /** Starts from a link with acknowledgements and no payload. */
  public LinkSettings(LoRa lora) {
    this.lora = lora;
  }

  /**
   * The SNR that a frame shows: its power, as at the reference power, over the noise floor. Unlike
   * the demodulator's figure this does not saturate.
   */
  public short snrCentiDb(Packet frame) {
    return Readings.snr(Frame.rssiAtReferenceCentiDbm(frame, referenceDbm) - noiseFloorCentiDbm);
  }
}
