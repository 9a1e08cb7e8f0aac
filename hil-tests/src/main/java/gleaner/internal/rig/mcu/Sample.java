package gleaner.internal.rig.mcu;

import java.nio.ByteBuffer;
import java.util.List;

/** The arguments of one decision. */
record Sample(short day, short slot, short quanta, short snrCentiDb) {
  static final int BYTES = 8;

  /** The samples as every target takes them: four big-endian words each. */
  static byte[] encode(List<Sample> samples) {
    ByteBuffer out = ByteBuffer.allocate(BYTES * samples.size());
    for (Sample sample : samples) {
      out.putShort(sample.day).putShort(sample.slot);
      out.putShort(sample.quanta).putShort(sample.snrCentiDb);
    }
    return out.array();
  }
}
