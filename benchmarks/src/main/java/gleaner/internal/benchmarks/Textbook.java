package gleaner.internal.benchmarks;

import gleaner.model.Problem;
import gleaner.model.States;
import java.util.Arrays;

/** Theorem 2 as written, with its payoffs tabulated: every spend, at every battery and gain. */
final class Textbook {
  private Textbook() {}

  static double value(Problem problem) {
    States states = (States) problem.channel();
    int capacity = problem.battery().capacity();
    double[] arrivals = problem.arrivals().probabilities(1);
    double[][] payoffs = new double[states.count()][capacity + 1];
    for (int state = 0; state < payoffs.length; state++) {
      double gain = states.gain(state);
      Arrays.setAll(payoffs[state], spend -> Math.log1p(spend * gain));
    }
    double[] gamma = new double[capacity + 1];
    double[] values = new double[capacity + 1];
    for (int slot = problem.horizon().slots(); slot >= 1; slot--) {
      Arrays.fill(values, 0);
      for (int state = 0; state < payoffs.length; state++) {
        for (int m = 0; m <= capacity; m++) {
          values[m] += states.probability(0, 0, state) * best(payoffs[state], gamma, m);
        }
      }
      Arrays.fill(gamma, 0);
      for (int carry = 0; carry <= capacity; carry++) {
        for (int units = 0; units < arrivals.length; units++) {
          gamma[carry] += arrivals[units] * values[Math.min(capacity, carry + units)];
        }
      }
    }
    return gamma[0];
  }

  private static double best(double[] payoffs, double[] gamma, int m) {
    double best = gamma[m];
    for (int spend = 1; spend <= m; spend++) {
      double value = payoffs[spend] + gamma[m - spend];
      if (value > best) {
        best = value;
      }
    }
    return best;
  }
}
