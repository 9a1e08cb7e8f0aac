package gleaner.internal.pi.service;

import gleaner.core.Banks;
import gleaner.core.Table;
import gleaner.input.InputException;
import gleaner.internal.banks.FolderLock;
import gleaner.internal.board.Board;
import gleaner.node.update.Framer;
import gleaner.node.update.Updater;
import gleaner.node.update.Wire;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The update protocol on the banks in a folder, from which the slot loop takes its table. */
final class FolderUpdater {
  private final Path folder;
  private final Board board;
  private final Consumer<String> log;
  private final Framer framer;
  private Updater updater;

  FolderUpdater(Path folder, Board board, Wire wire, Consumer<String> log) {
    this.folder = folder;
    this.board = board;
    this.log = log;
    this.framer = new Framer(wire);
    this.updater = readBanks();
  }

  @SuppressWarnings("try")
  void accept(int octet) {
    // A reply is the line's echo.
    if (!framer.accept(octet) || framer.type() >= Framer.REPLY) {
      return;
    }
    // Every flash starts with this request, and the folder may have been written since the last.
    if (framer.type() == Updater.STATUS) {
      updater = readBanks();
    }
    boolean writes = framer.type() != Updater.STATUS && framer.type() != Updater.READ;
    try (FolderLock unused = writes ? FolderLock.take(folder) : null) {
      if (!updater.handle()) {
        refuse(Updater.UNKNOWN_REQUEST);
      }
    } catch (InputException e) {
      log.accept(e.getMessage());
      refuse(Banks.WRITE_FAILED);
    }
  }

  private void refuse(byte result) {
    framer.beginReply();
    framer.putByte(result);
    framer.send();
  }

  private Updater readBanks() {
    Banks banks = BoardBanks.start(folder, board, new Table(), e -> log.accept(e.getMessage()));
    return new Updater(banks, framer);
  }
}
