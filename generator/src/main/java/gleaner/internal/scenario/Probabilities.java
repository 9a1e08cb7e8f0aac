package gleaner.internal.scenario;

import gleaner.input.InputException;
import gleaner.internal.settings.Value;
import gleaner.model.Arrivals;

/** Checks the rows of a matrix one by one, so that a complaint names the row. */
final class Probabilities {
  private Probabilities() {}

  static double[] row(Value row, String name) {
    double[] probabilities = row.numbers();
    try {
      Arrivals.pmf(probabilities);
    } catch (InputException e) {
      throw row.fault("for %s, %s".formatted(name, e.getMessage()));
    }
    return probabilities;
  }
}
