package gleaner.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gleaner.core.FlashChip.Garbage;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BanksTest {
  private static final short BANK_BYTES = 256;
  private static final byte[] OLD = Device.image(1000, BANK_BYTES);
  private static final byte[] NEW = Device.image(2000, BANK_BYTES);

  private final FlashChip chip = new FlashChip(BANK_BYTES);
  private final Device device = Device.boot(chip);
  private final Banks banks = device.banks();

  @BeforeEach
  void install() {
    assertThat(banks.running()).isEqualTo(Banks.NONE);
    assertThat(device.update(OLD)).isEqualTo(Table.OK);
  }

  @Test
  void refusesATableCutShortAnywhere() {
    for (int length = 0; length < NEW.length; length++) {
      assertThat(refusalOf(Arrays.copyOf(NEW, length))).isIn(Table.TRUNCATED, Table.CORRUPT);
    }
  }

  @Test
  void refusesATableWithAnyOneBitFlipped() {
    for (int bit = 0; bit < 8 * NEW.length; bit++) {
      byte[] image = NEW.clone();
      image[bit / 8] ^= (byte) (1 << bit % 8);
      assertThat(refusalOf(image)).isIn(Table.NOT_A_TABLE, Table.TRUNCATED, Table.CORRUPT);
    }
  }

  @Test
  void refusesANewerVersionAnotherBoardAndAnOversizeTable() {
    byte[] newer = NEW.clone();
    newer[Format.VERSION_AT] = Format.VERSION + 1;
    assertThat(refusalOf(Images.seal(newer))).isEqualTo(Table.NEWER_VERSION);
    for (int board : new int[] {0, Device.BOARD ^ 1, Device.BOARD ^ 1 << 16}) {
      assertThat(refusalOf(Images.forBoard(NEW, board))).isEqualTo(Table.WRONG_BOARD);
    }
    assertThat(refusalOf(new byte[BANK_BYTES + 1])).isEqualTo(Banks.TOO_LARGE);
    assertThat(banks.begin((short) -1)).isEqualTo(Banks.TOO_LARGE);
    assertThat(banks.begin(BANK_BYTES)).isEqualTo(Table.OK);
  }

  @Test
  void runsAnUploadOnlyOnceItIsActivated() {
    device.upload(NEW);
    assertRuns(OLD);
    byte bank = banks.spare();
    for (int repeat = 0; repeat < 2; repeat++) {
      assertThat(banks.activate(bank)).isEqualTo(Table.OK);
      assertRuns(NEW);
    }
    assertThat(banks.write((short) 0, OLD, (short) 0, (short) 8)).isEqualTo(Banks.OUT_OF_ORDER);
  }

  @Test
  void restoresTheEarlierTableIfThereIsOne() {
    assertThat(banks.activate(banks.spare())).isEqualTo(Table.NOT_A_TABLE);
    device.update(NEW);
    assertThat(banks.activate(banks.spare())).isEqualTo(Table.OK);
    assertRuns(OLD);
  }

  @Test
  void survivesACutDuringARestoreWhateverIsLeftInTheSwitch() {
    device.update(NEW);
    for (int value = 0; value < 256; value++) {
      FlashChip torn = chip.copy();
      torn.cutAfter(value % 5, Garbage.PAGE, value);
      Banks restoring = Device.boot(torn).banks();
      assertThatThrownBy(() -> restoring.activate(restoring.spare()))
          .isInstanceOf(FlashChip.PowerCut.class);
      assertThat(Device.boot(torn).running()).isIn(OLD, NEW);
      torn.writeSwitch((byte) value);
      assertThat(Device.boot(torn).running()).isEqualTo(value % 2 == 0 ? OLD : NEW);
    }
  }

  @Test
  void fallsBackBankByBankAndSaysWhy() {
    device.update(NEW);
    chip.bank(banks.running())[40] ^= 1;
    assertThat(banks.start()).isEqualTo(Table.CORRUPT);
    assertRuns(OLD);

    device.upload(NEW);
    assertRuns(OLD);

    chip.erase((byte) 0);
    chip.erase((byte) 1);
    assertThat(banks.start()).isEqualTo(Table.NOT_A_TABLE);
    assertThat(banks.running()).isEqualTo(Banks.NONE);
    assertThat(device.table().isOpen()).isFalse();
  }

  @Test
  void takesBytesInOrderAndARetryOnlyOnce() {
    assertThat(write(0, 16)).isEqualTo(Banks.OUT_OF_ORDER);
    banks.begin((short) NEW.length);
    assertThat(write(0, 16)).isEqualTo(Table.OK);
    long changes = chip.changes();
    assertThat(write(0, 16)).isEqualTo(Table.OK);
    assertThat(new byte[] {write(8, 16), write(17, 1), write(-1, 1), write(16, -1)})
        .containsOnly(Banks.OUT_OF_ORDER);
    assertThat(write(16, NEW.length - 15)).isEqualTo(Banks.OUT_OF_ORDER);
    assertThat(chip.changes()).isEqualTo(changes);
    assertThat(banks.activate(banks.spare())).isEqualTo(Table.TRUNCATED);

    banks.start();
    assertThat(write(16, 16)).isEqualTo(Banks.OUT_OF_ORDER);
  }

  @Test
  void keepsTheOldTableWhenTheSwitchIsWornOut() {
    Storage worn =
        new Passing(chip) {
          @Override
          public void writeSwitch(byte value) {}
        };
    Device stuck = Device.boot(worn);
    assertThat(stuck.update(NEW)).isEqualTo(Banks.WRITE_FAILED);
    assertThat(stuck.running()).isEqualTo(OLD);

    chip.bank((byte) 0)[40] ^= 1;
    assertThat(Device.boot(worn).update(OLD)).isEqualTo(Banks.WRITE_FAILED);
  }

  @Test
  void worksInArraysAndForAnyBoardUnlessOneIsRequired() {
    Table table = new Table();
    Device any = new Device(new Banks(new ArrayStorage(BANK_BYTES), table), table);
    any.banks().start();
    for (byte[] image : new byte[][] {NEW, Images.flat(7, 0), OLD}) {
      assertThat(any.update(image)).isEqualTo(Table.OK);
      assertThat(any.banks().start()).isEqualTo(Table.OK);
      assertThat(any.running()).isEqualTo(image);
    }
    any.banks().begin(BANK_BYTES);
    assertThat(any.banks().storage().bank(any.banks().spare())).containsOnly(0);
  }

  private byte write(int at, int length) {
    return banks.write((short) at, NEW, (short) at, (short) length);
  }

  private byte refusalOf(byte[] image) {
    byte status = device.update(image);
    assertRuns(OLD);
    return status;
  }

  private void assertRuns(byte[] image) {
    assertThat(device.running()).isEqualTo(image);
    assertThat(Device.boot(chip.copy()).running()).as("after a restart").isEqualTo(image);
  }
}
