package gleaner.internal.sim;

import gleaner.model.Arrivals;
import gleaner.model.States;
import gleaner.model.Year;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Seeded draws from the model's laws. */
final class Draws {
  private final SplittableRandom random;

  Draws(SplittableRandom random) {
    this.random = random;
  }

  /** The units that arrive in a slot, counted from 1, on a day of the year. */
  int arrival(Year year, int day, int slot) {
    Arrivals law = year.seasons().get(Year.seasonOf(day, year.seasons().size())).arrivals();
    double[] probabilities = law.probabilities(slot);
    return pick(probabilities.length, units -> probabilities[units]);
  }

  /** The state that follows {@code from}, in a chain that no action steers. */
  int state(States law, int from) {
    return pick(law.count(), to -> law.probability(0, from, to));
  }

  private int pick(int count, IntToDoubleFunction probability) {
    double left = random.nextDouble();
    int last = 0;
    for (int outcome = 0; outcome < count && left >= 0; outcome++) {
      double p = probability.applyAsDouble(outcome);
      last = p > 0 ? outcome : last;
      left -= p;
    }
    return last;
  }
}
