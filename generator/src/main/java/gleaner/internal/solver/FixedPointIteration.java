package gleaner.internal.solver;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Relative value iteration. For any values x, the long-run payoff of a period T lies between the
 * least and the largest entry of T(x) - x. So x may be extrapolated freely without risk to the
 * answer, which matters when a store takes hundreds of periods to turn over.
 */
public final class FixedPointIteration {
  private static final double TOLERANCE = 1e-10;
  private static final double ROUNDING = 1e-14;
  private static final int MAX_PERIODS = 20_000;
  private static final int FIRST_PLAIN_PERIODS = 4;
  private static final int PATIENCE = 40;

  private final UnaryOperator<double[]> period;
  private final Progress progress;
  private int periods;
  private double firstSpan;

  private FixedPointIteration(UnaryOperator<double[]> period, Progress progress) {
    this.period = period;
    this.progress = progress;
  }

  /**
   * Iterates until the payoff of a period is known to ten digits.
   *
   * @param period maps values at the end of a period to a new array of values at its start
   * @param atStart the mean of an array's entries under the initial distribution
   */
  public static Settled settle(
      UnaryOperator<double[]> period,
      double[] guess,
      ToDoubleFunction<double[]> atStart,
      Progress progress) {
    FixedPointIteration iteration = new FixedPointIteration(period, progress);
    Point point = iteration.visit(guess.clone());
    iteration.firstSpan = point.span();
    for (int stretch = FIRST_PLAIN_PERIODS; !iteration.isOver(point); stretch *= 2) {
      point = iteration.extrapolate(iteration.plain(point, stretch));
    }
    double uncertainty = iteration.hasSettled(point) ? 0 : point.span();
    return new Settled(atStart.applyAsDouble(point.gains), uncertainty, point.values);
  }

  /** Takes plain steps, which never widen the bounds. Half steps end a periodic chain's cycle. */
  private Point plain(Point start, int steps) {
    Point point = start;
    for (int i = 0; i < steps && !isOver(point); i++) {
      double[] values = point.values.clone();
      Vectors.addScaled(values, i % 4 == 3 ? 0.5 : 1, point.gains);
      Point next = visit(values);
      // Where states never mix, their payoffs differ for good and the bounds cannot close.
      next.stationary = next.distanceTo(point) <= 1e-3 * tolerance(next) + next.noise();
      point = next;
    }
    return point;
  }

  /** Extrapolates for as long as that narrows the bounds, and returns the best point seen. */
  private Point extrapolate(Point start) {
    Anderson anderson = new Anderson();
    Point best = start;
    Point point = start;
    double mark = start.span();
    for (int idle = 0; idle < PATIENCE && !isOver(best); idle++) {
      point = visit(anderson.next(point.values, point.gains));
      if (!(point.span() < 100 * best.span()) || point.size > 100 * (start.size + firstSpan)) {
        break;
      }
      best = point.span() < best.span() ? point : best;
      if (best.span() < 0.9 * mark) {
        mark = best.span();
        idle = 0;
      }
    }
    return best;
  }

  private Point visit(double[] values) {
    Vectors.add(values, -values[0]);
    double[] gains = period.apply(values);
    Vectors.addScaled(gains, -1, values);
    Point point = new Point(values, gains);
    if (periods++ > 0 && firstSpan > 0) {
      double done = Math.log(point.span() / firstSpan) / Math.log(TOLERANCE);
      progress.report("solving", Math.max(0, Math.min(1, done)));
    }
    return point;
  }

  private boolean isOver(Point point) {
    return hasSettled(point) || periods >= MAX_PERIODS;
  }

  private boolean hasSettled(Point point) {
    return point.stationary || point.span() <= tolerance(point) + 100 * point.noise();
  }

  private double tolerance(Point point) {
    return TOLERANCE * Math.max(Math.abs(point.most), 1e-3 * firstSpan);
  }

  /** Values at the end of a period, and what one more period adds to each. */
  private static final class Point {
    final double[] values;
    final double[] gains;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double size;
    boolean stationary;

    Point(double[] values, double[] gains) {
      this.values = values;
      this.gains = gains;
      for (int i = 0; i < gains.length; i++) {
        least = Math.min(least, gains[i]);
        most = Math.max(most, gains[i]);
        size = Math.max(size, Math.abs(values[i]));
      }
    }

    double span() {
      return most - least;
    }

    double noise() {
      return ROUNDING * size;
    }

    double distanceTo(Point other) {
      double distance = 0;
      for (int i = 0; i < gains.length; i++) {
        distance = Math.max(distance, Math.abs(gains[i] - other.gains[i]));
      }
      return distance;
    }
  }
}
