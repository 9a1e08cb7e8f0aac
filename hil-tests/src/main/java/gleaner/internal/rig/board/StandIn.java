package gleaner.internal.rig.board;

import gleaner.internal.board.AdcInputs;
import gleaner.internal.board.Board;
import gleaner.internal.board.Power;
import gleaner.internal.board.Store;
import gleaner.internal.board.Tables;
import gleaner.internal.board.Transceiver;
import gleaner.internal.table.TableImage;
import java.util.List;

/** Raspberry Pi boards for scenarios that name none. */
public final class StandIn {
  private static final double EMPTY_VOLTS = 0.2;
  private static final double FULL_VOLTS = 3.2;

  /** From -120 to 120 dB, at a hundredth of a decibel a code. */
  private static final AdcInputs.Rssi WIDE_LINE = new AdcInputs.Rssi(1, -124, 75, 0.05);

  private StandIn() {}

  /** The same board if it is a Pi's. Otherwise its store and radio on a Pi, with the same id. */
  public static Board onPi(Board board) {
    if (board.pi() != null) {
      return board;
    }
    boolean keyed = board.radio().chip() == Transceiver.Chip.KEYED;
    Board pi =
        Board.load(keyed ? "pi-ads1115" : "pi-rfm95")
            .withStore(board.store())
            .withRadio(board.radio());
    return new Board(
        board.name(), board.tables(), pi.store(), board.power(), pi.adc(), pi.radio(), pi.pi());
  }

  /**
   * A keyed board that only carries a table's numbers: its store has no losses, its packets are
   * brief, and its level lines show the action.
   */
  public static Board forTable(TableImage image, long slotMillis) {
    Board pi = Board.load("pi-ads1115");
    double quantumJoules = image.quantumJoules() > 0 ? image.quantumJoules() : 1;
    double capacityJoules = quantumJoules * (image.table().capacity() + 1);
    Transceiver.Air air = new Transceiver.Air(868_100_000, 500_000, 5, 1, 1, 0, 14);
    return new Board(
            "stand-in",
            new Tables(TableImage.MAX_BYTES, slotMillis, true),
            Store.ideal(capacityJoules, EMPTY_VOLTS, FULL_VOLTS),
            new Power(0, 0, 1),
            pi.adc().withRssi(WIDE_LINE),
            pi.radio().withAir(air).withSettings(List.of(new Transceiver.Setting(7, 14, 0.1))),
            pi.pi())
        .showing(image.table().actions());
  }
}
