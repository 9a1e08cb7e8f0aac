package gleaner.internal.knots;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The positions along one axis at which prices are known, and at which a knot may stand. */
public final class Samples {
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final int[] positions;
  private final int period;

  private Samples(int[] positions, int period) {
    this.positions = positions;
    this.period = period;
  }

  /** At most {@code most} positions of a range, with none left out near its ends. */
  public static Samples between(int first, int last, int most) {
    int ends = most / 8;
    return new Samples(
        last - first < most
            ? IntStream.rangeClosed(first, last).toArray()
            : IntStream.concat(
                    IntStream.range(0, ends).flatMap(i -> IntStream.of(first + i, last - i)),
                    scattered(first + ends, last - first + 1 - 2 * ends, most - 2 * ends))
                .sorted()
                .toArray(),
        0);
  }

  /** At most {@code most} positions of a cycle that starts at 0. */
  public static Samples around(int period, int most) {
    return new Samples(scattered(0, period, Math.min(period, most)).toArray(), period);
  }

  /** One from each of equal parts, at no fixed stride, which could always hit the same hour. */
  private static IntStream scattered(int first, int length, int count) {
    return IntStream.range(0, count)
        .map(
            i -> {
              int from = i * length / count;
              int width = (i + 1) * length / count - from;
              return first + from + (int) (width * (i * GOLDEN_RATIO % 1));
            });
  }

  public int size() {
    return positions.length;
  }

  /** Where a sample stands. On a cycle the index may run on in either direction. */
  public int position(int index) {
    return positions[Math.floorMod(index, size())] + period * Math.floorDiv(index, size());
  }

  /** The sample at a position, or a negative number if there is none. */
  public int indexOf(int position) {
    return Arrays.binarySearch(positions, position);
  }

  /** How many positions a sample stands for. */
  public double span(int index) {
    int before = index == 0 && !isCycle() ? position(0) - 1 : position(index - 1);
    int after = index == size() - 1 && !isCycle() ? position(index) + 1 : position(index + 1);
    return (after - before) / 2.0;
  }

  boolean isCycle() {
    return period > 0;
  }

  /** How far a sample lies on the way from one to another, from 0 to 1. */
  double fraction(int from, int index, int to) {
    return (double) (position(index) - position(from)) / (position(to) - position(from));
  }
}
