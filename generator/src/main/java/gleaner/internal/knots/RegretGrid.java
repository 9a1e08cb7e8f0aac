package gleaner.internal.knots;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The regret of every price of a plan, by plane, slot and battery level. Each is tabulated at
 * errors of 4, 8, 16, ... to either side of its aim.
 */
public final class RegretGrid {
  private static final int FINEST_SHIFT = 2;
  private static final int SIDE = 11;
  private static final int POINTS = 2 * SIDE + 1;

  /** The least error that is told from none. */
  static final int FINEST = 1 << FINEST_SHIFT;

  private static final int WIDEST = FINEST << (SIDE - 1);

  /** A knot may overshoot the aims by this much, to steepen the slope towards its neighbour. */
  private static final int OVERSHOOT = 200;

  private final Samples[] axes;
  private final int planes;
  private final int[] aims;
  private final float[] regrets;
  private final double floor;
  private final int lowest;
  private final int highest;

  /**
   * Tabulates the regrets.
   *
   * @param rows gives a sampled slot's regrets by plane and sampled battery level, on any thread
   */
  public RegretGrid(Samples slots, Samples batteries, int planes, IntFunction<Regret[][]> rows) {
    axes = new Samples[] {slots, batteries};
    this.planes = planes;
    aims = new int[planes * slots.size() * batteries.size()];
    regrets = new float[aims.length * POINTS];
    double[] floors = new double[slots.size()];
    IntStream.range(0, floors.length).parallel().forEach(i -> floors[i] = fill(i, rows.apply(i)));
    floor = IntStream.range(0, floors.length).mapToDouble(i -> floors[i]).sum();
    lowest = IntStream.of(aims).min().orElseThrow() - OVERSHOOT;
    highest = IntStream.of(aims).max().orElseThrow() + OVERSHOOT;
  }

  /** The loss that remains with every price at its best. */
  public double floor() {
    return floor;
  }

  Samples axis(int axis) {
    return axes[axis];
  }

  int planes() {
    return planes;
  }

  int cells() {
    return aims.length;
  }

  int cell(int plane, int row, int column) {
    return (plane * axes[0].size() + row) * axes[1].size() + column;
  }

  int aim(int cell) {
    return aims[cell];
  }

  /** The nearest level that a knot may take. */
  double confine(double level) {
    return level < lowest ? lowest : level > highest ? highest : level;
  }

  /** The loss above the floor if a price is off its aim by {@code error}. */
  double regret(int cell, double error) {
    double size = Math.abs(error);
    int outwards = error < 0 ? -1 : 1;
    int centre = cell * POINTS + SIDE;
    if (size >= WIDEST) {
      return regrets[centre + outwards * SIDE];
    }
    int point = Integer.SIZE - Integer.numberOfLeadingZeros((int) size >> FINEST_SHIFT);
    double inner = regrets[centre + outwards * point];
    double part = point == 0 ? size / FINEST : size / offset(point) - 1;
    return inner + part * (regrets[centre + outwards * (point + 1)] - inner);
  }

  private double fill(int row, Regret[][] sources) {
    double sum = 0;
    double[] points = new double[POINTS];
    for (int plane = 0; plane < planes; plane++) {
      for (int column = 0; column < axes[1].size(); column++) {
        int cell = cell(plane, row, column);
        Regret source = sources[plane][column];
        aims[cell] = (int) Math.round(source.aim());
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < POINTS; i++) {
          points[i] = source.at(aims[cell] + Integer.signum(i - SIDE) * offset(Math.abs(i - SIDE)));
          least = Math.min(least, points[i]);
        }
        double span = axes[0].span(row) * axes[1].span(column);
        for (int i = 0; i < POINTS; i++) {
          regrets[cell * POINTS + i] = (float) (span * (points[i] - least));
        }
        sum += span * least;
      }
    }
    return sum;
  }

  private static int offset(int point) {
    return FINEST << point >> 1;
  }
}
