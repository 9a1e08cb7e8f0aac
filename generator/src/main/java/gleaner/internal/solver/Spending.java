package gleaner.internal.solver;

import gleaner.model.Problem;

/** The range of spends under the log payoff, and the prices of the units in it. */
public final class Spending {
  /**
   * Prices that rise by less than this share of all the stored value are level but for rounding.
   */
  private static final double ROUNDING = 1e-13;

  private Spending() {}

  /** The lowest battery level that a spend may leave. */
  public static int floor(Problem problem) {
    return lowestBattery(problem, 0);
  }

  /** The lowest battery level that can afford a cost. */
  public static int lowestBattery(Problem problem, double cost) {
    return (int) Math.ceil(problem.battery().reserve() + cost);
  }

  /** The most units that one slot can spend. */
  public static int most(Problem problem) {
    return Math.min(problem.radio().actions(), problem.battery().capacity() - floor(problem));
  }

  /** The gain above which a larger spend beats a smaller, if its extra units have this price. */
  public static double overtaking(int smaller, int larger, double price) {
    double growth = Math.expm1(Math.max(0, price));
    double room = larger - smaller - smaller * growth;
    return room > 0 ? growth / room : Double.POSITIVE_INFINITY;
  }

  /**
   * Fills {@code prices[c]} with gamma(c) - gamma(c - 1) above the floor, as long as they fall.
   *
   * @return whether they all do, that is whether gamma is concave there
   */
  static boolean fallingPrices(double[] gamma, int floor, double[] prices) {
    double slack = ROUNDING * (Math.abs(gamma[gamma.length - 1]) + Math.abs(gamma[floor]));
    double lowest = Double.POSITIVE_INFINITY;
    for (int c = floor + 1; c < gamma.length; c++) {
      double price = gamma[c] - gamma[c - 1];
      if (price < lowest) {
        lowest = price;
      } else if (price > lowest + slack) {
        return false;
      }
      prices[c] = lowest;
    }
    return true;
  }
}
