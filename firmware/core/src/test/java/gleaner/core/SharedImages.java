package gleaner.core;

import java.nio.ByteBuffer;
import java.util.Random;

/** Images of nodes that share a channel, for tests. */
public final class SharedImages {
  private SharedImages() {}

  /** A valid shared image of any kind and rule, with extreme fields now and then. */
  public static byte[] random(Random random, int maxBytes) {
    byte[] alone = Images.random(random, (maxBytes - 16) / 3);
    int rule = 1 + random.nextInt(3);
    int nodes = 1 + random.nextInt(255);
    int capacity = Bytes.word(alone, Format.CAPACITY_AT);
    int[] levels = {-12000, -3000, -500, 0, 12000, Format.FREE};
    byte[] section =
        section(
            rule,
            random.nextInt(nodes),
            nodes,
            1 + random.nextInt(3),
            levels[random.nextInt(5)],
            levels[random.nextInt(6)],
            random.ints(random.nextInt(3), 1, capacity + 1).distinct().sorted().toArray());
    byte[] risen = share(alone, section, 1);
    return Table.check(risen, (short) risen.length) == Table.OK ? risen : share(alone, section, 0);
  }

  /** The sharing section with these fields. */
  public static byte[] section(
      int rule, int node, int nodes, int views, int point, int weight, int... edges) {
    ByteBuffer out = ByteBuffer.allocate(10 + 2 * edges.length);
    out.put(new byte[] {(byte) rule, (byte) node, (byte) nodes, (byte) edges.length});
    out.putShort((short) views).putShort((short) point).putShort((short) weight);
    for (int edge : edges) {
      out.putShort((short) edge);
    }
    return out.array();
  }

  /** Gives an image a sharing section. Each view's price codes are {@code rise} above the last. */
  public static byte[] share(byte[] alone, byte[] section, int rise) {
    int views = Math.max(1, ByteBuffer.wrap(section).getShort(4));
    short plan = Layout.plansAt(alone);
    ByteBuffer out = ByteBuffer.allocate(1 << 16).put(alone, 0, plan).put(section);
    out.put(Format.FLAGS_AT, (byte) (alone[Format.FLAGS_AT] | Format.SHARED));
    for (; plan < alone.length - 4; plan = (short) (plan + Bytes.word(alone, plan))) {
      int start = out.position();
      int prices = Layout.pricesAt(alone, plan);
      out.put(alone, plan, prices - plan);
      for (int view = 0; view < views; view++) {
        for (int at = prices; at < plan + Bytes.word(alone, plan); at++) {
          out.put((byte) (alone[at] + view * rise));
        }
      }
      out.putShort(start, (short) (out.position() - start));
    }
    return Images.finish(out);
  }
}
