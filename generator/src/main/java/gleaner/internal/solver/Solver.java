package gleaner.internal.solver;

import gleaner.model.Fading;
import gleaner.model.Menu;
import gleaner.model.Problem;
import gleaner.model.States;

/** Solves one node's dynamic program exactly. */
public final class Solver {
  private Solver() {}

  /** The optimal payoff alone, in memory that does not grow with the number of slots. */
  public static double value(Problem problem, Progress progress) {
    return settle(problem, progress).payoff();
  }

  /** As {@link #value}, with what is known of its error. */
  public static Settled settle(Problem problem, Progress progress) {
    return recursion(problem).run(new double[0], progress);
  }

  /** The optimal payoff and the values behind every decision. */
  public static Solution solve(Problem problem, Progress progress) {
    Limits.checkKeepable(problem);
    Recursion recursion = recursion(problem);
    double[][][] next = new double[problem.horizon().slots()][][];
    Settled settled = recursion.run(new double[0], progress);
    recursion.sweep(
        settled.endValues(), (values, slot) -> next[slot - 1] = Vectors.copy(values), progress);
    return new Solution(problem, settled, next);
  }

  private static Recursion recursion(Problem problem) {
    Limits.check(problem);
    return new Recursion(problem, bestStage(problem));
  }

  private static Stage bestStage(Problem problem) {
    if (problem.channel() instanceof Fading law) {
      return new LogFadingStage(problem, law);
    }
    States states = (States) problem.channel();
    return problem.radio() instanceof Menu menu
        ? new MenuStage(problem, menu, states)
        : new LogStatesStage(problem, states);
  }
}
