package gleaner.internal.cli;

import gleaner.input.InputException;
import gleaner.internal.scenario.Scenario;
import gleaner.internal.table.Labels;
import gleaner.internal.table.TableImage;
import gleaner.internal.table.TablePolicy;
import gleaner.model.Problem;
import java.nio.file.Path;

/** Reads a table that is to be judged under a scenario. */
final class Deployed {
  private static final double FLOAT_ROUNDING = 1e-6;

  private Deployed() {}

  /** Refuses one that was made for other hardware, whose decisions would mean nothing here. */
  static TableImage read(Path file, Scenario scenario) {
    Problem problem = scenario.year().seasons().get(0);
    Labels labels = scenario.labels();
    TableImage image = TableImage.read(file);
    double unitJoules = image.quantumJoules() * image.quantaPerUnit();
    if (image.boardId() != labels.boardId()
        || image.slotMillis() != labels.slotMillis()
        || Math.abs(unitJoules - labels.unitJoules()) > FLOAT_ROUNDING * labels.unitJoules()) {
      throw InputException.in(
          file,
          "it was made for another board, store or length of slot. Give the scenario from which it was generated.");
    }
    try {
      TablePolicy.checkFit(problem, image);
    } catch (InputException e) {
      throw InputException.in(file, String.valueOf(e.getMessage()));
    }
    return image;
  }
}
