package gleaner.internal.solver;

import gleaner.model.Problem;

/**
 * The best spend at one gain under the log payoff, whatever the shape of gamma. Since the payoff is
 * concave, the best carry never falls as the battery rises, which bisection can use: O(B log B).
 */
final class LogSpend {
  private final double[] payoffs;
  private final double[] gamma;
  private final int[] spends;

  private LogSpend(double[] payoffs, double[] gamma, int[] spends) {
    this.payoffs = payoffs;
    this.gamma = gamma;
    this.spends = spends;
  }

  /** The payoff of each spend that the problem allows. */
  static double[] payoffs(Problem problem, double gain) {
    double[] payoffs = new double[Spending.most(problem) + 1];
    for (int j = 1; j < payoffs.length; j++) {
      payoffs[j] = problem.radio().payoff(1, j, 0, gain);
    }
    return payoffs;
  }

  /** Fills {@code spends} from the floor up. A tie goes to the smaller spend. */
  static void best(double[] payoffs, double[] gamma, int floor, int[] spends) {
    int top = gamma.length - 1;
    new LogSpend(payoffs, gamma, spends).fill(floor, top, floor, top);
  }

  private void fill(int lowBattery, int highBattery, int lowCarry, int highCarry) {
    if (lowBattery > highBattery) {
      return;
    }
    int m = (lowBattery + highBattery) >>> 1;
    int last = Math.min(m, highCarry);
    int best = last;
    double bestValue = Double.NEGATIVE_INFINITY;
    for (int c = Math.max(lowCarry, m - (payoffs.length - 1)); c <= last; c++) {
      double value = payoffs[m - c] + gamma[c];
      if (value >= bestValue) {
        bestValue = value;
        best = c;
      }
    }
    spends[m] = m - best;
    fill(lowBattery, m - 1, lowCarry, best);
    fill(m + 1, highBattery, best, highCarry);
  }
}
