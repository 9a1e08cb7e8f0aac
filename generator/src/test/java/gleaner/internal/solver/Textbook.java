package gleaner.internal.solver;

import gleaner.model.Battery;
import gleaner.model.Problem;
import gleaner.model.States;

/** The recursion as a textbook writes it, trying everything. The oracle for the fast solver. */
public final class Textbook {
  /** A given decision, in place of the best one. */
  public interface Rule {
    int action(int slot, int battery, int state);
  }

  private Textbook() {}

  public static double value(Problem problem) {
    return value(problem, null);
  }

  /** For a repeating horizon, the mean payoff of the later half of many periods. */
  public static double value(Problem problem, Rule rule) {
    States states = (States) problem.channel();
    double[][] next = new double[states.count()][problem.battery().capacity() + 1];
    int periods = problem.horizon().repeats() ? 1200 : 1;
    double half = 0;
    for (int period = 1; period <= periods; period++) {
      for (int slot = problem.horizon().slots(); slot >= 1; slot--) {
        next = arrive(problem, slot, decide(problem, rule, slot, next));
      }
      half = period == periods / 2 ? atStart(problem, next) : half;
    }
    return (atStart(problem, next) - half) / (periods - periods / 2);
  }

  private static double atStart(Problem problem, double[][] next) {
    States states = (States) problem.channel();
    return future(states, next, 0, states.initial(), problem.battery().initial());
  }

  private static double[][] decide(Problem problem, Rule rule, int slot, double[][] next) {
    States states = (States) problem.channel();
    double[][] values = new double[next.length][next[0].length];
    for (int s = 0; s < values.length; s++) {
      for (int m = 0; m < values[s].length; m++) {
        values[s][m] = Double.NEGATIVE_INFINITY;
        int given = rule == null ? -1 : rule.action(slot, m, s);
        for (int a = 0; a <= Math.min(problem.radio().actions(), 300); a++) {
          double cost = problem.radio().cost(a);
          if ((a == 0 || m >= problem.battery().reserve() + cost) && (given < 0 || a == given)) {
            double payoff = problem.radio().payoff(slot, a, s, states.gain(s));
            values[s][m] = Math.max(values[s][m], payoff + future(states, next, a, s, m - cost));
          }
        }
      }
    }
    return values;
  }

  private static double future(States states, double[][] next, int action, int from, double carry) {
    int low = (int) Math.floor(carry);
    int high = (int) Math.ceil(carry);
    double sum = 0;
    for (int to = 0; to < next.length; to++) {
      double value = next[to][low] * (1 - (carry - low)) + next[to][high] * (carry - low);
      sum += states.probability(action, from, to) * value;
    }
    return sum;
  }

  private static double[][] arrive(Problem problem, int slot, double[][] values) {
    Battery battery = problem.battery();
    double[] pmf = problem.arrivals().probabilities(slot);
    double[][] before = new double[values.length][values[0].length];
    for (int s = 0; s < values.length; s++) {
      for (int c = 0; c <= battery.capacity(); c++) {
        for (int e = 0; e < pmf.length; e++) {
          double level = c * (1 - battery.leakage()) - battery.idle() + e;
          int low = (int) Math.floor(level);
          before[s][c] += pmf[e] * (1 - (level - low)) * landing(battery, values[s], low);
          before[s][c] += pmf[e] * (level - low) * landing(battery, values[s], low + 1);
        }
      }
    }
    return before;
  }

  private static double landing(Battery battery, double[] values, int level) {
    return level < 0
        ? values[0] + battery.brownoutCost() * level / battery.idle()
        : values[Math.min(level, battery.capacity())];
  }
}
