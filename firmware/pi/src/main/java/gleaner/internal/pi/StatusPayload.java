package gleaner.internal.pi;

import gleaner.node.Payload;
import gleaner.node.Slot;

/**
 * What a node sends when no application does: the store's millivolts in two bytes, and its mode.
 */
final class StatusPayload implements Payload {
  private static final int BYTES = 3;

  @Override
  public int write(Slot slot, byte[] packet, int offset, int room) {
    if (room < BYTES) {
      return 0;
    }
    long millivolts = Math.max(0, Math.min(0xFFFF, Math.round(1000 * slot.volts)));
    packet[offset] = (byte) (millivolts >> 8);
    packet[offset + 1] = (byte) millivolts;
    packet[offset + 2] = (byte) slot.mode;
    return BYTES;
  }
}
