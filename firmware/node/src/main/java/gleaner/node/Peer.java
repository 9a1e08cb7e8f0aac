package gleaner.node;

/** The far end of a {@link PacketLink}: it receives data, and acknowledges it or sends beacons. */
public final class Peer {
  private final Radio radio;
  private final Clock clock;
  private final LinkSettings settings;
  private final long slotMillis;
  private final Packet reply = new Packet();
  private long beaconMicros;
  private boolean acknowledged;

  /** Takes the nodes' slot, which sets the times of the beacons if the link has any. */
  public Peer(Radio radio, Clock clock, LinkSettings settings, long slotMillis) {
    this.radio = radio;
    this.clock = clock;
    this.settings = settings;
    this.slotMillis = slotMillis;
    this.reply.powerDbm = settings.referenceDbm;
    planBeacon();
  }

  /**
   * Serves the link until a data packet has come or the deadline has passed.
   *
   * @return {@link Radio#OK} with the data in {@code packet}, {@link Radio#NOTHING} or {@link
   *     Radio#FAILED}
   */
  public int serve(Packet packet, long deadlineMicros) {
    boolean beacons = settings.beaconSpreadingFactor != 0;
    while (clock.micros() < deadlineMicros) {
      if (beacons && clock.micros() >= beaconMicros) {
        send(Frame.BEACON, settings.beaconSpreadingFactor, 0, 0);
        planBeacon();
      }
      packet.spreadingFactor = Radio.ANY_SPREADING_FACTOR;
      int status =
          radio.receive(packet, beacons ? Math.min(deadlineMicros, beaconMicros) : deadlineMicros);
      if (status == Radio.FAILED) {
        return status;
      }
      if (status == Radio.OK && Frame.is(packet, Frame.DATA)) {
        acknowledged = !beacons && acknowledge(packet);
        return status;
      }
    }
    return Radio.NOTHING;
  }

  /** Whether the last data packet was answered. The peer's own duty cycle may forbid that. */
  public boolean acknowledged() {
    return acknowledged;
  }

  private boolean acknowledge(Packet data) {
    clock.sleepUntil(clock.micros() + Frame.TURNAROUND_MICROS);
    return send(Frame.ACK, data.spreadingFactor, Frame.address(data), Frame.counter(data));
  }

  private boolean send(int kind, int spreadingFactor, int address, int counter) {
    reply.spreadingFactor = spreadingFactor;
    Frame.start(reply, kind, address, counter);
    return radio.send(reply) == Radio.OK;
  }

  private void planBeacon() {
    if (settings.beaconSpreadingFactor != 0) {
      long airtimeMicros =
          settings.lora.airtimeMicros(settings.beaconSpreadingFactor, Frame.HEADER_BYTES);
      long offsetMillis = (settings.beaconWindowMicros - airtimeMicros) / 2000;
      long sinceMillis = Schedule.floorMod(clock.utcMillis() - offsetMillis, slotMillis);
      beaconMicros = clock.micros() + 1000 * (slotMillis - sinceMillis);
    }
  }
}
