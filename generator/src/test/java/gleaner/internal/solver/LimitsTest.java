package gleaner.internal.solver;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gleaner.input.InputException;
import gleaner.model.Arrivals;
import gleaner.model.Battery;
import gleaner.model.Channel;
import gleaner.model.Fading;
import gleaner.model.Horizon;
import gleaner.model.LogRadio;
import gleaner.model.Menu;
import gleaner.model.Problem;
import gleaner.model.Radio;
import gleaner.model.States;
import gleaner.model.Year;
import java.util.Collections;
import java.util.stream.DoubleStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final Fading RAYLEIGH = Fading.rayleigh(1);
  private static final Arrivals ARRIVALS = Arrivals.bernoulli(0.5);
  private static final Radio LOG = LogRadio.unlimited();
  private static final States MARKOV =
      States.markov(new double[] {1, 2}, new double[][] {{0.9, 0.1}, {0.1, 0.9}}, 0);

  @Test
  void limitsTheSpendOnAContinuousChannel() {
    assertAllowed(problem(Horizon.finite(1), 4096, RAYLEIGH, LOG));
    assertRefused(
        problem(Horizon.finite(1), 4097, RAYLEIGH, LOG), "4,097, above the limit of 4,096");
  }

  @Test
  void limitsThePayoffsThatAreTabulated() {
    assertAllowed(problem(Horizon.finite(1), 20_000, RAYLEIGH.levels(200), LOG));
    assertRefused(
        problem(Horizon.finite(1), 20_001, RAYLEIGH.levels(200), LOG), "limit of 4,000,000.");
  }

  @Test
  void allowsFewerStepsToAPeriodThatRepeats() {
    Channel levels = RAYLEIGH.levels(64);
    assertAllowed(problem(Horizon.finite(10_000), 30_000, levels, LOG));
    assertRefused(
        problem(Horizon.repeating(10_000), 30_000, levels, LOG), "limit of 4,000,000,000.");
    assertRefused(
        problem(Horizon.finite(1_000_000), 30_000, levels, LOG), "limit of 200,000,000,000.");
  }

  @Test
  void countsEveryActionOfAMenuAndEverySpendOnAContinuousChannel() {
    Horizon horizon = Horizon.repeating(2000);
    Menu menu = Menu.steady(DoubleStream.generate(() -> 1).limit(16).toArray(), (k, a, s, h) -> 1);
    assertAllowed(problem(horizon, 4000, RAYLEIGH.levels(64), LOG));
    assertRefused(problem(horizon, 4000, RAYLEIGH.levels(64), menu), "x choices is");
    assertAllowed(problem(horizon, 4000, RAYLEIGH, LogRadio.upTo(100)));
    assertRefused(problem(horizon, 4000, RAYLEIGH, LogRadio.upTo(200)), "x choices is");
  }

  @Test
  void countsTheMovesBetweenChannelStates() {
    double[] gains = DoubleStream.iterate(1, gain -> gain + 1).limit(32).toArray();
    double[] even = DoubleStream.generate(() -> 1 / 32.0).limit(32).toArray();
    States markov = States.markov(gains, Collections.nCopies(32, even).toArray(double[][]::new), 0);
    assertAllowed(problem(Horizon.repeating(3500), 999, markov, LOG));
    assertRefused(problem(Horizon.repeating(4000), 999, markov, LOG), "x choices is 4,240,000,000");
  }

  @Test
  void limitsTheValuesKeptForATableOverAllSeasonsAndStates() {
    assertRefused(
        () -> Solver.solve(problem(Horizon.finite(1001), 9999, MARKOV, LOG), Progress.NONE),
        "20,020,000, above the limit of 20,000,000");
    Problem day = problem(Horizon.repeating(100), 9999, MARKOV, LOG);
    assertRefused(
        () -> Solver.solve(Year.of(day, Collections.nCopies(12, ARRIVALS)), Progress.NONE),
        "24,000,000, above the limit of 20,000,000");
  }

  private static Problem problem(Horizon horizon, int capacity, Channel channel, Radio radio) {
    return new Problem(horizon, Battery.of(capacity), ARRIVALS, channel, radio);
  }

  private static void assertAllowed(Problem problem) {
    assertThatCode(() -> Limits.check(problem)).doesNotThrowAnyException();
  }

  private static void assertRefused(Problem problem, String words) {
    assertRefused(() -> Solver.value(problem, Progress.NONE), words);
  }

  private static void assertRefused(ThrowingCallable work, String words) {
    assertThatThrownBy(work).isInstanceOf(InputException.class).hasMessageContaining(words);
  }
}
