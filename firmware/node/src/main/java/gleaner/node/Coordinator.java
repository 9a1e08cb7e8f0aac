package gleaner.node;

import gleaner.core.Claimant;
import gleaner.core.Format;
import gleaner.core.Grantor;
import gleaner.core.Table;

/**
 * A {@link Peer} for several nodes, which hears their claims and grants each slot to at most one.
 *
 * <p>By the monotonic clock, two exchanges are at least a slot less the guard apart, and the first
 * comes that long after the start. So no restart and no jump of the calendar lets two grants
 * overlap, and nothing needs to be stored.
 */
public final class Coordinator {
  private static final long NEVER = Long.MAX_VALUE;

  private final Radio radio;
  private final Clock clock;
  private final Rota rota;
  private final Peer peer;
  private final Table first;
  private final long slotMillis;
  private final Schedule schedule;
  private final Grantor grantor;
  private final short[] tokens;
  private final Slot slot = new Slot();
  private final Packet frame = new Packet();
  private long opensMicros = NEVER;
  private long earliestMicros;

  /**
   * Serves a network.
   *
   * @param peer receives the data on the same radio
   * @param tables each node's open table, in order. Only joint ones are consulted for a grant.
   */
  public Coordinator(
      Radio radio, Clock clock, Rota rota, Peer peer, Table[] tables, long slotMillis) {
    this.radio = radio;
    this.clock = clock;
    this.rota = rota;
    this.peer = peer;
    this.first = tables[0];
    this.slotMillis = slotMillis;
    this.schedule = new Schedule(clock);
    Claimant[] joint = new Claimant[first.rule() == Format.JOINT ? tables.length : 0];
    for (int node = 0; node < joint.length; node++) {
      joint[node] = new Claimant(tables[node]);
    }
    this.grantor = new Grantor((short) tables.length, joint);
    this.tokens = new short[tables.length];
    this.earliestMicros = clock.micros() + 1000 * slotMillis;
  }

  /** As {@link Peer#serve}. An exchange that has begun is finished, even past the deadline. */
  public int serve(Packet packet, long deadlineMicros) {
    while (clock.micros() < deadlineMicros) {
      long dueMicros = Math.min(opensMicros, schedule.dueMicros(slotMillis));
      int status = Radio.NOTHING;
      if (clock.micros() < dueMicros) {
        status = peer.serve(packet, Math.min(deadlineMicros, dueMicros));
      } else if (dueMicros == opensMicros) {
        opensMicros = NEVER;
        status = exchange();
      } else {
        beginSlot();
      }
      if (status != Radio.NOTHING) {
        return status;
      }
    }
    return Radio.NOTHING;
  }

  private void beginSlot() {
    schedule.begin(slot, slotMillis, first.slots());
    if (slot.clockTrusted && slot.startMicros >= earliestMicros - Rota.GUARD_MICROS) {
      opensMicros = slot.startMicros + rota.opensMicros(0);
      earliestMicros = slot.startMicros + 1000 * slotMillis;
    }
  }

  private int exchange() {
    long closesMicros = slot.startMicros + rota.opensMicros(tokens.length);
    grantor.clear();
    while (clock.micros() < closesMicros) {
      rota.tune(frame);
      int status = radio.receive(frame, closesMicros);
      if (status == Radio.FAILED) {
        return status;
      }
      if (status == Radio.OK && Rota.isOf(frame, Rota.CLAIM, slot)) {
        hear(Frame.address(frame));
      }
    }
    short winner = grantor.grant(slot.day, slot.number);
    if (winner == Grantor.NOBODY) {
      return Radio.NOTHING;
    }
    clock.sleepUntil(closesMicros + Rota.GUARD_MICROS);
    if (clock.micros() > closesMicros + 2 * Rota.GUARD_MICROS) {
      return Radio.NOTHING;
    }
    rota.start(frame, Rota.GRANT, winner, slot, tokens[winner]);
    Rota.put(frame, Rota.ACTION_AT, grantor.action());
    return radio.send(frame) == Radio.FAILED ? Radio.FAILED : Radio.NOTHING;
  }

  private void hear(int place) {
    if (place < tokens.length) {
      tokens[place] = Rota.get(frame, Rota.TOKEN_AT);
      grantor.hear(
          (short) place,
          Rota.get(frame, Rota.CLAIM_AT),
          Rota.get(frame, Rota.BATTERY_AT),
          Rota.get(frame, Rota.SNR_AT));
    }
  }
}
