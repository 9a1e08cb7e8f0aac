package gleaner.internal.benchmarks;

import gleaner.internal.solver.Progress;
import gleaner.internal.solver.Solver;
import gleaner.model.Arrivals;
import gleaner.model.Battery;
import gleaner.model.Channel;
import gleaner.model.Fading;
import gleaner.model.Horizon;
import gleaner.model.LogRadio;
import gleaner.model.Problem;
import gleaner.model.States;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The solver on 0 to 16 units a slot and a Rayleigh channel, beside the textbook recursion. */
public class SolverBenchmark extends Timed {
  private static final Fading RAYLEIGH = Fading.rayleigh(1);
  private static final States LEVELS = RAYLEIGH.levels(64);

  /** A fast solver of another problem would prove nothing. */
  @Setup
  public void checkThatBothAgree() {
    Problem small = problem(31, 20, LEVELS);
    if (Math.abs(Textbook.value(small) / Solver.value(small, Progress.NONE) - 1) > 1e-10) {
      throw new IllegalStateException("the solver and the textbook disagree");
    }
  }

  @Benchmark
  public double textbook() {
    return Textbook.value(problem(255, 288, LEVELS));
  }

  @Benchmark
  public double levels() {
    return solve(255, 288, LEVELS);
  }

  @Benchmark
  public double levelsTenfoldCapacity() {
    return solve(2550, 288, LEVELS);
  }

  @Benchmark
  public double levelsTenfoldSlots() {
    return solve(255, 2880, LEVELS);
  }

  @Benchmark
  public double levelsYear() {
    return solve(1000, 8760, LEVELS);
  }

  @Benchmark
  public double continuous() {
    return solve(255, 288, RAYLEIGH);
  }

  @Benchmark
  public double continuousTenfoldCapacity() {
    return solve(2550, 288, RAYLEIGH);
  }

  @Benchmark
  public double continuousTenfoldSlots() {
    return solve(255, 2880, RAYLEIGH);
  }

  private static double solve(int capacity, int slots, Channel channel) {
    return Solver.value(problem(capacity, slots, channel), Progress.NONE);
  }

  private static Problem problem(int capacity, int slots, Channel channel) {
    return new Problem(
        Horizon.finite(slots),
        Battery.of(capacity),
        Arrivals.uniform(0, 16),
        channel,
        LogRadio.unlimited());
  }
}
