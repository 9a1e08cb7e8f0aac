package gleaner.internal.solver;

import gleaner.model.Problem;
import java.util.function.ObjIntConsumer;

/**
 * Where a policy spends its time: over a finite horizon exactly, and over one period of a repeating
 * one once the distribution has settled to about five digits.
 *
 * @param sends the expected slots with a transmission
 * @param brownouts the expected slots' worth of idle draw that goes unmet
 */
public record Occupancy(double sends, double brownouts) {
  private static final double TOLERANCE = 1e-5;
  private static final int MAX_PERIODS = 300;

  /** Shows the observer each slot's distribution by layer and battery after the arrival. */
  public static Occupancy of(Problem problem, Policy policy, ObjIntConsumer<double[][]> observer) {
    ChannelStep channel = new ChannelStep(problem.channel());
    ArrivalStep arrivals = new ArrivalStep(problem.battery(), problem.arrivals());
    Policy ready = policy.readyFor(problem);
    boolean repeats = problem.horizon().repeats();
    int capacity = problem.battery().capacity();
    double[][] carries = new double[channel.layers()][capacity + 1];
    // In the long run the start hardly matters, and from the middle it is forgotten soonest.
    int start = repeats ? capacity / 2 : problem.battery().initial();
    for (int layer = 0; layer < carries.length; layer++) {
      carries[layer][start] = channel.probability(0, channel.initial(), layer);
    }
    for (int period = 0; repeats && period < MAX_PERIODS; period++) {
      double[][] before = Vectors.copy(carries);
      pass(problem, arrivals, ready, carries, (unused, slot) -> {});
      if (blend(before, carries) < TOLERANCE) {
        break;
      }
    }
    return pass(problem, arrivals, ready, carries, observer);
  }

  private static Occupancy pass(
      Problem problem,
      ArrivalStep arrivals,
      Policy policy,
      double[][] carries,
      ObjIntConsumer<double[][]> observer) {
    double[][] batteries = Vectors.copy(carries);
    double sends = 0;
    double brownouts = 0;
    for (int slot = 1; slot <= problem.horizon().slots(); slot++) {
      for (int layer = 0; layer < carries.length; layer++) {
        brownouts += arrivals.advance(slot, carries[layer], batteries[layer]);
      }
      observer.accept(batteries, slot);
      sends += policy.in(slot).advance(batteries, carries);
    }
    return new Occupancy(sends, brownouts);
  }

  /** Keeps a little of the earlier distribution, which ends any cycle, and returns the change. */
  private static double blend(double[][] before, double[][] after) {
    double change = 0;
    for (int layer = 0; layer < after.length; layer++) {
      for (int c = 0; c < after[layer].length; c++) {
        double step = after[layer][c] - before[layer][c];
        change += Math.abs(step);
        after[layer][c] -= 0.1 * step;
      }
    }
    return change;
  }
}
