package gleaner.internal.cortexm;

import gleaner.core.Banks;
import gleaner.core.Claimant;
import gleaner.core.Decider;
import gleaner.core.Table;
import gleaner.node.update.Framer;
import gleaner.node.update.Updater;
import gleaner.node.update.Wire;

/** Takes table updates and samples over the UART. It allocates only before its loop. */
public final class Firmware {
  private static final int DECIDE = Framer.FIRST_FREE_TYPE;

  /** An answer is as long as its sample, and the reply has one byte more. */
  private static final int SAMPLE_BYTES = 8;

  private final Table table = new Table();
  private final Decider decider = new Decider(table);
  private final Claimant claimant = new Claimant(table);
  private final Framer framer = new Framer(new Uart());

  private Firmware() {}

  /** Runs until the power goes. */
  public static void main(String[] args) {
    new Firmware().serve();
  }

  private void serve() {
    Banks banks = new Banks(new FlashStorage(), table);
    int board = Chip.boardId();
    if (board != 0) {
      banks.requireBoard((short) (board >> 16), (short) board);
    }
    banks.start();
    Updater updater = new Updater(banks, framer);
    while (true) {
      if (framer.accept(Chip.read()) && !updater.handle()) {
        reply();
      }
    }
  }

  private void reply() {
    int length = framer.length();
    framer.beginReply();
    if (framer.type() != DECIDE) {
      framer.putByte(Updater.UNKNOWN_REQUEST);
    } else if (length % SAMPLE_BYTES != 0 || length >= Framer.MAX_PAYLOAD) {
      framer.putByte(Updater.BAD_REQUEST);
    } else {
      framer.putByte(Table.OK);
      for (int at = 0; at < length; at += SAMPLE_BYTES) {
        answer(
            framer.shortAt(at),
            framer.shortAt(at + 2),
            framer.shortAt(at + 4),
            framer.shortAt(at + 6));
      }
    }
    framer.send();
  }

  private void answer(short day, short slot, short battery, short snr) {
    Chip.startStopwatch();
    short action = decider.decide(day, slot, battery, snr);
    int cycles = Chip.stopStopwatch();
    short claim = Claimant.QUIET;
    if (table.isOpen() && table.isShared()) {
      claimant.seek(day, slot);
      claim = claimant.claim(battery, snr);
    }
    framer.putShort(action);
    framer.putShort(claim);
    framer.putShort(cycles >> 16);
    framer.putShort(cycles);
  }

  private static final class Uart implements Wire {
    @Override
    public void write(int octet) {
      Chip.write(octet);
    }
  }
}
