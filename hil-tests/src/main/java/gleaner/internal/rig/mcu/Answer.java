package gleaner.internal.rig.mcu;

import java.nio.ByteBuffer;

/**
 * What a target makes of a sample.
 *
 * @param claim 0 unless the table is one of a shared channel
 * @param cycles what the decision took by the chip's 16 MHz timer, or 0 if it has none
 */
record Answer(short action, short claim, int cycles) {
  static final int BYTES = 8;

  /** Takes the next answer of a Cortex-M0 image. */
  static Answer from(ByteBuffer reply) {
    return new Answer(reply.getShort(), reply.getShort(), reply.getInt());
  }
}
