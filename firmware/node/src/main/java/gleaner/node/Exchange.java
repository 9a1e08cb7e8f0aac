package gleaner.node;

import gleaner.core.Claimant;
import gleaner.core.Format;
import gleaner.core.Table;

/**
 * A node's side of the exchange with a {@link Coordinator}. Give it to {@link Node#shareChannel},
 * and to the {@link PacketLink} as its radio, where it holds back any packet that has no grant.
 *
 * <ol>
 *   <li>A grant counts only if it arrives in its window and repeats this slot's stamp and the token
 *       of the claim just made. Nothing about it is stored, so a restart forgets it.
 *   <li>A grant covers one packet, which must end before the slot does.
 *   <li>A node with nothing to gain, or with no trusted time, neither sends nor listens.
 * </ol>
 */
public final class Exchange implements Arbiter, Radio {
  private static final long NO_GRANT = Long.MIN_VALUE;
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  /** More than a clock drifts in a slot, and much less than a host's watchdog waits. */
  private static final long MOST_EARLY_MICROS = 10000000;

  private final Radio radio;
  private final Clock clock;
  private final Rota rota;
  private final NodeSettings settings;
  private final Table table;
  private final Claimant claimant;
  private final Packet packet = new Packet();
  private long entropy;
  private long grantedUntilMicros = NO_GRANT;

  /** Takes the node's address, which sets its tokens apart from those of any twin. */
  public Exchange(
      Radio radio, Clock clock, Rota rota, NodeSettings settings, Table table, int address) {
    this.radio = radio;
    this.clock = clock;
    this.rota = rota;
    this.settings = settings;
    this.table = table;
    this.claimant = new Claimant(table);
    this.entropy = address;
  }

  @Override
  public short arbitrate(Slot slot, short action) {
    grantedUntilMicros = NO_GRANT;
    if (!table.isShared()) {
      return action;
    }
    if (!slot.clockTrusted || slot.joules - settings.claimJoules < settings.reserveJoules) {
      return 0;
    }
    // After a correction of the clock the slot's start may lie minutes ahead.
    if (slot.startMicros - clock.micros() > MOST_EARLY_MICROS) {
      return 0;
    }
    claimant.seek(slot.day, slot.number);
    short claim = claimant.claim(slot.quanta, slot.snrCentiDb);
    if (claim == Claimant.QUIET) {
      return 0;
    }
    short token = nextToken(slot);
    if (!sendClaim(slot, claim, token) || !awaitGrant(slot, token)) {
      return 0;
    }
    short granted = table.rule() == Format.JOINT ? Rota.get(packet, Rota.ACTION_AT) : action;
    if (granted <= 0
        || granted > table.actions()
        || table.cost(granted) > slot.quanta - table.reserve()) {
      return 0;
    }
    grantedUntilMicros = slot.startMicros + 1000 * slot.lengthMillis - 2 * Rota.GUARD_MICROS;
    clock.sleepUntil(grantWindowEnd(slot) + Frame.TURNAROUND_MICROS);
    return granted;
  }

  @Override
  public int send(Packet data) {
    if (table.isOpen() && table.isShared()) {
      long untilMicros = grantedUntilMicros;
      grantedUntilMicros = NO_GRANT;
      if (clock.micros() + rota.dataAirtimeMicros(data.spreadingFactor) > untilMicros) {
        return FAILED;
      }
    }
    return radio.send(data);
  }

  @Override
  public int receive(Packet into, long deadlineMicros) {
    return radio.receive(into, deadlineMicros);
  }

  @Override
  public boolean sleep() {
    grantedUntilMicros = NO_GRANT;
    return radio.sleep();
  }

  /** A claim that would miss its mini-slot is dropped, since it could only harm another's. */
  private boolean sendClaim(Slot slot, short claim, short token) {
    long dueMicros = slot.startMicros + rota.opensMicros(table.node()) + Rota.GUARD_MICROS;
    radio.sleep();
    clock.sleepUntil(dueMicros);
    if (clock.micros() > dueMicros + Rota.GUARD_MICROS) {
      return false;
    }
    rota.start(packet, Rota.CLAIM, table.node(), slot, token);
    Rota.put(packet, Rota.CLAIM_AT, claim);
    Rota.put(packet, Rota.BATTERY_AT, slot.quanta);
    Rota.put(packet, Rota.SNR_AT, slot.snrCentiDb);
    int status = radio.send(packet);
    slot.claimed = status != OVER_DUTY;
    if (status != OK) {
      slot.faults |= status == OVER_DUTY ? Slot.OVER_DUTY : Slot.RADIO_FAILED;
    }
    return status == OK;
  }

  private boolean awaitGrant(Slot slot, short token) {
    long endMicros = grantWindowEnd(slot);
    radio.sleep();
    clock.sleepUntil(endMicros - rota.listenMicros());
    int status = OK;
    while (status == OK && clock.micros() < endMicros) {
      rota.tune(packet);
      status = radio.receive(packet, endMicros);
      if (status == OK && Rota.isOf(packet, Rota.GRANT, slot)) {
        return Frame.address(packet) == table.node()
            && Rota.get(packet, Rota.TOKEN_AT) == token
            && clock.micros() <= endMicros + Rota.GUARD_MICROS;
      }
    }
    if (status == FAILED) {
      slot.faults |= Slot.RADIO_FAILED;
    }
    return false;
  }

  private long grantWindowEnd(Slot slot) {
    return slot.startMicros + rota.opensMicros(table.nodes()) + rota.listenMicros();
  }

  /** Stirs in what differs between two nodes and between two starts of one. */
  private short nextToken(Slot slot) {
    entropy = ((entropy + clock.micros()) * MIXER + Double.doubleToLongBits(slot.volts)) * MIXER;
    entropy ^= entropy >>> 32;
    return (short) entropy;
  }
}
