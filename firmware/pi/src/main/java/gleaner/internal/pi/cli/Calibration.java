package gleaner.internal.pi.cli;

import gleaner.input.InputException;
import gleaner.internal.board.Board;
import gleaner.internal.files.AtomicFiles;
import gleaner.internal.settings.Section;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** The factor that corrects one unit's readings of its store, as kept in the state folder. */
record Calibration(Path folder, Board board) {
  /** No tolerance of parts explains a factor beyond these. */
  static final double LEAST = 0.85;

  static final double MOST = 1.15;

  private static final int VERSION = 1;

  Path file() {
    return folder.resolve("calibration.toml");
  }

  void write(double factor) {
    AtomicFiles.write(
        file(),
        "version = %s\nboard = \"%s\"\nfactor = %s\n".formatted(VERSION, board.name(), factor));
  }

  /** A file that cannot be used is reported and left out, since the node can run without it. */
  OptionalDouble read(Consumer<String> log) {
    if (!Files.exists(file())) {
      return OptionalDouble.empty();
    }
    try {
      Section root = Section.read(file());
      root.get("version").integer(VERSION, VERSION);
      root.get("board").choice(board.name());
      return OptionalDouble.of(root.get("factor").number(LEAST, MOST));
    } catch (InputException e) {
      log.accept(e.getMessage() + " The node is uncalibrated until 'gleaner-node calibrate'.");
      return OptionalDouble.empty();
    }
  }
}
