package gleaner.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DeciderTest {
  private final Table table = new Table();
  private final Decider decider = new Decider(table);

  private void open(byte[] image) {
    assertEquals(Table.OK, table.open(image, (short) image.length));
  }

  private int decide(int day, int slot, int battery, int snr) {
    return decider.decide((short) day, (short) slot, (short) battery, (short) snr);
  }

  @Test
  void isSilentWithoutATable() {
    assertThat(decide(1, 1, 50, 3000)).isZero();
  }

  @Test
  void fillsToTheWaterLevelAboveTheReserve() {
    open(Images.flat(0, -1021)); // w = 10.5
    assertThat(decide(1, 1, 100, 0)).as("10.5 - 1, rounded up").isEqualTo(10);
    assertThat(decide(1, 1, 100, -602)).as("10.5 - 4, rounded up").isEqualTo(7);
    assertThat(decide(1, 1, 100, -1020)).isEqualTo(1);
    assertThat(decide(1, 1, 100, -1021)).as("a tie").isZero();
    assertThat(decide(1, 1, 13, 0)).isEqualTo(3);
    assertThat(decide(1, 1, 100, Decider.NO_SIGNAL)).isZero();
    assertThat(decide(1, 1, 100, Decider.NO_READING)).isZero();
  }

  @Test
  void findsTheWaterLevelOnAVeryWeakLink() {
    open(Images.flat(0, -15 * 301)); // w = 32,768, beyond a short
    assertThat(decide(1, 1, 100, -15 * 301 + 1)).as("one step is 75 units").isBetween(30, 89);
    assertThat(decide(1, 1, 100, -4000)).isEqualTo(90);
  }

  @Test
  void interpolatesBySeasonSlotAndBatteryAndRoundThePeriod() {
    open(Images.twoSeasons(Format.REPEATS));
    assertThat(threshold(100, 3, 20)).isEqualTo(1000);
    assertThat(threshold(100, 7, 20)).isEqualTo(1500);
    assertThat(threshold(100, 7, 40)).isEqualTo(1100);
    assertThat(threshold(100, 11, 1)).isEqualTo(2000);
    assertThat(threshold(100, 11, 100)).isEqualTo(1000);
    assertThat(threshold(100, 15, 20)).isEqualTo(1750);
    assertThat(threshold(100, 1, 20)).isEqualTo(1125);
    assertThat(threshold(101, 3, 20)).isEqualTo(1007);

    open(Images.twoSeasons(0));
    assertThat(threshold(100, 15, 20)).isEqualTo(2000);
    assertThat(threshold(100, 1, 20)).isEqualTo(1000);
  }

  @Test
  void takesTheBestAffordableActionAndTheCheaperOnATie() {
    ByteBuffer out = Images.header(Format.MENU, 1, 20, 2, 3, 2, 1, 0).putShort((short) 500);
    for (int cost : new int[] {7, 3, 2}) {
      out.putShort((short) cost).putShort((short) 3010).put((byte) (5 + cost)).put((byte) -4);
    }
    out.put(new byte[] {20, 9, 8, 50, 50, 50}); // each action's price is 8 x 128 points
    out.putShort((short) 12).putShort((short) 366).put(new byte[] {1, 1, 0, 0, 1, 0, 0, 0});
    open(Images.finish(out));

    assertThat(decide(1, 1, 9, 499)).isEqualTo(1);
    assertThat(decide(1, 1, 8, 499)).isEqualTo(2);
    assertThat(decide(1, 1, 4, 499)).as("no surplus").isZero();
    assertThat(decide(1, 1, 9, 500)).isEqualTo(3);
    assertThat(table.cost((short) 2)).isEqualTo((short) 3);
    assertThat(table.spreadingFactor((short) 1)).isEqualTo((byte) 12);
    assertThat(table.powerDbm((short) 3)).isEqualTo((byte) -4);
  }

  @Test
  void neverOverspendsWhateverTheTableAndTheSensorsSay() {
    Random random = new Random(3);
    int sent = 0;
    for (int i = 0; i < 1000; i++) {
      open(Images.random(random, 4000));
      for (int j = 0; j < 300; j++) {
        int battery = j % 2 == 0 ? (short) random.nextInt() : random.nextInt(table.capacity() + 1);
        int action = decide(random.nextInt(), random.nextInt(), battery, random.nextInt());
        int spendable = Math.max(0, Math.min(battery, table.capacity())) - table.reserve();
        assertTrue(action >= 0 && action <= table.actions(), "image " + i);
        assertTrue(action == 0 || table.cost((short) action) <= spendable, "image " + i);
        sent += Integer.signum(action);
      }
    }
    assertThat(sent).isGreaterThan(50_000);
  }

  @Test
  void aBetterChannelNeverSpendsLess() {
    Random random = new Random(4);
    for (int i = 0; i < 300; i++) {
      open(Images.random(random, 1000));
      if (table.hasMenu() || Layout.has(table.image(), Format.BY_STATE)) {
        continue;
      }
      int previous = 0;
      for (int snr = -12500; snr < 12500; snr++) {
        int action = decide(200, 7, table.capacity(), snr);
        assertTrue(action >= previous, "image " + i);
        previous = action;
      }
    }
  }

  @Test
  void aMillionDecisionsAllocateNothing() {
    bytesAllocatedByAMillionDecisions(); // loading and compiling the classes allocates
    assertThat(bytesAllocatedByAMillionDecisions()).isZero();
  }

  private long bytesAllocatedByAMillionDecisions() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Random random = new Random(5);
    long allocated = 0;
    long sent = 0;
    for (int i = 0; i < 20; i++) {
      open(Images.random(random, 1000));
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int j = 0; j < 50_000; j++) {
        sent += decide(j % 366, j % 300, j % 2000, j % 9000 - 3000);
      }
      allocated += threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(sent).isPositive();
    return allocated;
  }

  /** The price in force, which is the highest SNR that sends nothing. */
  private int threshold(int day, int slot, int battery) {
    int snr = 0;
    while (decide(day, slot, battery, snr + 1) == 0) {
      snr++;
    }
    return snr;
  }
}
