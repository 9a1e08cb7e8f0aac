package gleaner.node.update;

import gleaner.core.Claimant;
import gleaner.core.Decider;
import gleaner.core.Format;
import gleaner.core.Images;
import gleaner.core.Table;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;

/** A Jazzer target: the reader throws on nothing, and no table that it accepts overspends. */
public final class TableFuzz {
  private static final short[] EXTREMES = {-32768, -32767, -12001, -1, 0, 1, 366, 12001, 32767};
  private static final int DECISIONS = 48;

  private TableFuzz() {}

  public static void fuzzerTestOneInput(byte[] input) {
    run(input);
  }

  /** Whether the input made a table. */
  static boolean run(byte[] input) {
    Table table = new Table();
    table.open(input, (short) input.length);
    byte[] image = sealed(input);
    table.open(image, (short) image.length);
    if (table.isOpen()) {
      decideWith(table);
    }
    return table.isOpen();
  }

  /** A copy with the right length and CRC, which a fuzzer would never guess. */
  static byte[] sealed(byte[] input) {
    byte[] image = Arrays.copyOf(input, Math.max(input.length, Format.HEADER_BYTES));
    ByteBuffer.wrap(image).putShort(Format.LENGTH_AT, (short) image.length);
    return Images.seal(image);
  }

  static void decideWith(Table table) {
    Decider decider = new Decider(table);
    Claimant claimant = new Claimant(table);
    Random random = new Random(table.length());
    for (int i = 0; i < DECISIONS; i++) {
      short battery = draw(random, 0, table.capacity());
      short day = draw(random, 1, Format.LAST_DAY);
      short slot = draw(random, 1, table.slots());
      short snr = draw(random, -Format.MAX_LEVEL, Format.MAX_LEVEL);
      requireAffordable(table, battery, decider.decide(day, slot, battery, snr));
      if (table.isShared()) {
        claimant.seek(day, slot);
        short view = draw(random, 0, 8);
        short action = claimant.action(battery, snr, view);
        requireAffordable(table, battery, action);
        if (claimant.claim(battery, snr) < Claimant.QUIET
            || (action != 0 && claimant.bid(battery, snr, view, action) <= Claimant.QUIET)
            || claimant.cell(battery) >= claimant.cells()) {
          throw new AssertionError("a claim, bid or cell is out of range");
        }
      }
    }
  }

  private static void requireAffordable(Table table, short battery, short action) {
    int spendable = Math.min(Math.max(0, battery), table.capacity()) - table.reserve();
    if (action < 0
        || action > table.actions()
        || (action > 0 && (table.cost(action) < 0 || table.cost(action) > spendable))) {
      throw new AssertionError("action " + action + " with " + spendable + " quanta to spend");
    }
  }

  private static short draw(Random random, int least, int most) {
    return random.nextInt(3) == 0
        ? EXTREMES[random.nextInt(EXTREMES.length)]
        : (short) random.nextInt(least, most + 1);
  }
}
