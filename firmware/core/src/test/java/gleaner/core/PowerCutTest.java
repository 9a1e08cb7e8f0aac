package gleaner.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gleaner.core.FlashChip.Garbage;
import gleaner.core.FlashChip.PowerCut;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Cuts the power at every byte that an update changes, and at every byte of the update that follows
 * the restart. A failure gives an id, HISTORY/BANK_BYTES/GARBAGE/CUT[/CUT], for -Dgleaner.cut.
 */
class PowerCutTest {
  private static final String REPLAY = System.getProperty("gleaner.cut", "");

  /** What the node went through before the update. */
  enum History {
    BLANK,
    ONE_TABLE,
    TWO_TABLES,
    THREE_TABLES,
    RUNNING_BANK_ROTTED
  }

  @ParameterizedTest
  @EnumSource
  void startsOnTheOldTableOrTheNewAfterAnyCut(History history) {
    assumeTrue(REPLAY.isEmpty());
    Trial trial = new Trial(history, 1024, Device::update);
    assertThat(trial.sweep(1)).isGreaterThan(Garbage.values().length * (1024 + 768));
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void andAfterAnySecondCutDuringRecovery(History history) {
    assumeTrue(REPLAY.isEmpty());
    Trial trial = new Trial(history, 64, Device::update);
    assertThat(trial.sweep(2)).isGreaterThan(Garbage.values().length * (64 + 48) * (64 + 48));
  }

  @Test
  void replaysTheCutsOfAnId() {
    String id = REPLAY.isEmpty() ? "TWO_TABLES/64/REST/70/3" : REPLAY;
    assertThat(replay(id, Device::update)).as("the update is long enough to be cut so").isTrue();
  }

  @Test
  void catchesFirmwareThatSwitchesFirstAndGivesAnIdThatReplaysIt() {
    BiConsumer<Device, byte[]> careless =
        (device, image) -> {
          device.banks().storage().writeSwitch(device.banks().spare());
          device.update(image);
        };

    Throwable found = catchThrowable(() -> new Trial(History.TWO_TABLES, 64, careless).sweep(1));

    assertThat(found).hasMessageContaining("neither the old table nor the new");
    String id = found.getMessage().split("-Dgleaner.cut=")[1];
    assertThat(catchThrowable(() -> replay(id, careless))).hasMessage(found.getMessage());
  }

  private static boolean replay(String id, BiConsumer<Device, byte[]> firmware) {
    String[] parts = id.split("/");
    Trial trial = new Trial(History.valueOf(parts[0]), Integer.parseInt(parts[1]), firmware);
    FlashChip chip = trial.start;
    for (int i = 3; i < parts.length && chip != null; i++) {
      String prefix = String.join("/", Arrays.copyOf(parts, i));
      chip = trial.cut(chip, prefix, Garbage.valueOf(parts[2]), Integer.parseInt(parts[i]));
    }
    return chip != null;
  }

  private static final class Trial {
    private final String name;
    private final BiConsumer<Device, byte[]> firmware;
    private final FlashChip start;
    private final byte[] fresh;

    Trial(History history, int bankBytes, BiConsumer<Device, byte[]> firmware) {
      this.name = history + "/" + bankBytes;
      this.firmware = firmware;
      start = new FlashChip(bankBytes);
      fresh = Device.image(0, bankBytes);
      Device device = Device.boot(start);
      boolean rotted = history == History.RUNNING_BANK_ROTTED;
      for (int i = 1; i <= (rotted ? 2 : history.ordinal()); i++) {
        assertThat(device.update(Device.image(i * 1000, bankBytes))).isEqualTo(Table.OK);
      }
      if (rotted) {
        start.bank(device.banks().running())[Format.HEADER_BYTES] ^= 4;
      }
    }

    /** Returns how many ways of cutting this many times in a row there were. */
    int sweep(int depth) {
      int cuts = 0;
      for (Garbage garbage : Garbage.values()) {
        cuts += sweep(start, name + "/" + garbage, garbage, depth);
      }
      System.out.println("power cuts: " + name + ", " + depth + " in a row: " + cuts);
      return cuts;
    }

    private int sweep(FlashChip chip, String prefix, Garbage garbage, int depth) {
      int cuts = 0;
      FlashChip torn;
      for (int at = 0; (torn = cut(chip, prefix, garbage, at)) != null; at++) {
        cuts += depth == 1 ? 1 : sweep(torn, prefix + "/" + at, garbage, depth - 1);
      }
      return cuts;
    }

    /** The chip after a cut, or null if the update ended before that byte. */
    FlashChip cut(FlashChip before, String prefix, Garbage garbage, int at) {
      String id = prefix + "/" + at;
      FlashChip chip = before.copy();
      chip.cutAfter(at, garbage, id.hashCode());
      Device device = Device.boot(chip);
      check(chip.changes() == 0, "wrote while starting", id);
      byte[] old = device.running();
      try {
        firmware.accept(device, fresh);
      } catch (PowerCut expected) {
        Device restarted = Device.boot(chip.copy());
        byte[] running = restarted.running();
        check(
            Arrays.equals(running, old) || Arrays.equals(running, fresh),
            "started on neither the old table nor the new",
            id);
        firmware.accept(restarted, fresh);
        check(runsFresh(restarted.banks().storage()), "could not be updated afterwards", id);
        return chip;
      }
      check(runsFresh(chip), "lost a finished update", id);
      return null;
    }

    private boolean runsFresh(Storage storage) {
      return Arrays.equals(Device.boot(storage).running(), fresh);
    }

    private static void check(boolean holds, String fault, String id) {
      if (!holds) {
        throw new AssertionError("The node " + fault + ". Replay: -Dgleaner.cut=" + id);
      }
    }
  }
}
