package gleaner.internal.knots;

import gleaner.internal.knots.Growth.Option;
import gleaner.internal.knots.Growth.Storage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The best ways found to share a number of bytes among several plans. */
public final class Frontier {
  /** One option for each plan, their bytes together, and their loss with the grids' floors. */
  public record Point(List<Option> options, int bytes, double loss) {}

  /** Plans grow somewhat past their aim, so that bytes can move between them. */
  private static final double SLACK = 1.2;

  private final List<Growth> growths;
  private final int mostBytes;
  private final double floor;

  /** The storage's {@code mostBytes} is what all plans may take together. */
  public Frontier(List<RegretGrid> grids, Storage storage) {
    mostBytes = storage.mostBytes();
    int forOne = mostBytes - (grids.size() - 1) * storage.bytes().applyAsInt(1, 1);
    Storage each = new Storage(storage.bytes(), forOne, storage.mostKnots(), storage.highestCode());
    growths = grids.parallelStream().map(grid -> new Growth(grid, each)).toList();
    floor = grids.stream().mapToDouble(RegretGrid::floor).sum();
  }

  /** Grows plans until they reach a loss or can do no more. Returns points by rising size. */
  public List<Point> reach(double loss) {
    double wanted = Math.max(loss - floor, floor / 50) / SLACK;
    while (tips().mapToDouble(Option::regret).sum() > wanted
        && tips().mapToInt(Option::bytes).sum() < SLACK * mostBytes
        && !growths.stream().allMatch(Growth::isOver)) {
      double worth =
          growths.stream()
              .filter(growth -> !growth.isOver())
              .mapToDouble(growth -> growth.tip().regret() / growth.tip().bytes())
              .max()
              .orElseThrow();
      growths.parallelStream().forEach(growth -> growth.growWhile(worth / 1.5));
    }
    List<Point> points = List.of(new Point(List.of(), 0, floor));
    for (Growth growth : growths) {
      points = join(points, growth.options());
    }
    return points;
  }

  private Stream<Option> tips() {
    return growths.stream().map(Growth::tip);
  }

  /** A step of the knapsack problem: keeps the sums that no smaller one is as good as. */
  private List<Point> join(List<Point> points, List<Option> options) {
    record Sum(Point point, Option option, int bytes, double loss) {}
    List<Sum> sums = new ArrayList<>();
    for (Option option : options) {
      for (Point point : points) {
        sums.add(
            new Sum(point, option, point.bytes + option.bytes(), point.loss + option.regret()));
      }
    }
    sums.sort(Comparator.comparingInt(Sum::bytes).thenComparingDouble(Sum::loss));
    List<Point> kept = new ArrayList<>();
    for (Sum sum : sums) {
      if (sum.bytes <= mostBytes && (kept.isEmpty() || sum.loss < kept.get(kept.size() - 1).loss)) {
        List<Option> all =
            Stream.concat(sum.point.options.stream(), Stream.of(sum.option)).toList();
        kept.add(new Point(all, sum.bytes, sum.loss));
      }
    }
    return kept;
  }
}
