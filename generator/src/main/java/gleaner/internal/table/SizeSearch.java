package gleaner.internal.table;

import gleaner.core.Format;
import gleaner.internal.knots.Frontier;
import gleaner.internal.knots.Frontier.Point;
import gleaner.internal.knots.Growth.Option;
import gleaner.internal.knots.Growth.Storage;
import gleaner.internal.knots.Plan;
import gleaner.internal.knots.RegretGrid;
import gleaner.internal.knots.Samples;
import gleaner.internal.solver.Progress;
import gleaner.internal.solver.Solution;
import gleaner.model.States;
import gleaner.model.Year;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The best image with one heading. Estimated losses propose a size, the exact loss of that image
 * corrects the estimates, and so on until the sizes that pass and fail are neighbours.
 */
final class SizeSearch {
  /** What every heading's search shares. */
  record Job(Year year, List<Visits> seasons, Labels labels, Budget budget, Progress progress) {
    List<Solution> solutions() {
      return seasons.stream().map(Visits::solution).toList();
    }
  }

  /** Prices in all the grids together; each takes about 100 bytes. */
  static final int MOST_CELLS = 600_000;

  static final int FEWEST_COLUMNS = 8;
  private static final int MOST_COLUMNS = 256;
  private static final int MOST_TRIES = 10;
  private static final int TRIES_AT_THE_CAP = 3;

  /** Further tries stop once they have asked the firmware this many questions. */
  private static final double MOST_DECISIONS = 1e8;

  private final Job job;
  private final Heading heading;
  private final Pricing pricing;
  private final List<RegretGrid> grids;
  private final double scale;
  private final Map<Option, Plan> plans = new ConcurrentHashMap<>();
  private final Map<Option, Double> payoffs = new ConcurrentHashMap<>();

  SizeSearch(Job job, Heading heading) {
    this.job = job;
    this.heading = heading;
    pricing =
        heading.has(Format.MENU) ? new MenuPricing(heading, job.seasons) : new LogPricing(heading);
    int capacity = heading.problem().battery().capacity();
    int columns = (int) Math.min(MOST_COLUMNS, MOST_CELLS / rows(job, heading));
    Samples batteries =
        Samples.between(
            Math.min(capacity, pricing.lowestBattery()),
            capacity,
            Math.max(FEWEST_COLUMNS, columns));
    grids =
        job.seasons.parallelStream()
            .map(
                visits ->
                    new RegretGrid(
                        visits.slots(),
                        batteries,
                        heading.planes(),
                        row -> pricing.regrets(visits, row, batteries)))
            .toList();
    double optimum = job.year.mean(season -> job.seasons.get(season).solution().value());
    scale = optimum == 0 ? 1 : Math.abs(optimum);
  }

  /** The rows of prices in all the grids together. */
  static long rows(Job job, Heading heading) {
    return (long) heading.planes() * heading.seasons() * job.seasons.get(0).slots().size();
  }

  /** The loss that no number of knots can remove, as estimated. */
  double floor() {
    return grids.stream().mapToDouble(RegretGrid::floor).sum() / scale;
  }

  /** The smallest image of at most so many bytes that meets the budget's loss, or the best. */
  Compiled run(int mostBytes) {
    Frontier frontier =
        new Frontier(
            grids,
            new Storage(
                heading::planBytes,
                mostBytes - heading.fixedBytes(),
                Format.MAX_COUNT,
                heading.highestCode()));
    double goal = job.budget.loss();
    Point point = choose(frontier.reach(goal * scale), goal * scale);
    Compiled best = evaluate(point);
    Compiled last = best;
    int failing = 0;
    int passing = Integer.MAX_VALUE;
    for (int tries = 1; tries < MOST_TRIES; tries++) {
      job.progress.report("placing knots", (double) tries / MOST_TRIES);
      failing = last.loss() <= goal ? failing : point.bytes();
      passing = last.loss() <= goal ? point.bytes() : passing;
      double wanted = last.loss() > 0 ? point.loss() * goal / last.loss() : 2 * point.loss();
      List<Point> all = frontier.reach(wanted);
      int low = failing;
      int high = passing;
      List<Point> open = all.stream().filter(p -> p.bytes() > low && p.bytes() < high).toList();
      if (open.isEmpty() && best.loss() > goal) {
        return bestOfLargest(all, best);
      }
      if (open.isEmpty() || (best.loss() <= goal && tries * decisions() > MOST_DECISIONS)) {
        break;
      }
      point = choose(open, wanted);
      last = evaluate(point);
      best = last.beats(best, job.budget) ? last : best;
    }
    return best;
  }

  /** Estimates are rough, so the largest image is not always the best. */
  private Compiled bestOfLargest(List<Point> points, Compiled known) {
    Compiled best = known;
    for (int i = 1; i <= Math.min(TRIES_AT_THE_CAP, points.size()); i++) {
      if (i * decisions() <= MOST_DECISIONS) {
        Compiled other = evaluate(points.get(points.size() - i));
        best = other.beats(best, job.budget) ? other : best;
      }
    }
    return best;
  }

  private static Point choose(List<Point> points, double loss) {
    return points.stream()
        .filter(point -> point.loss() <= loss)
        .findFirst()
        .orElse(points.get(points.size() - 1));
  }

  private double decisions() {
    return (double) heading.seasons()
        * heading.problem().horizon().slots()
        * heading.problem().battery().capacity()
        * (heading.problem().channel() instanceof States states ? states.count() : 100);
  }

  private Compiled evaluate(Point point) {
    List<Option> options = point.options();
    options.parallelStream()
        .filter(option -> !plans.containsKey(option))
        .forEach(x -> plans.put(x, new Plan(x.surface(), heading.highestCode()).polish()));
    ImageWriter writer = pricing.writer(job.labels);
    for (Plan plan : options.stream().map(plans::get).toList()) {
      writer.plan(plan.knots(0), plan.knots(1), plan.base(), plan.step(), plan.codes());
    }
    TableImage image = writer.finish();
    IntStream.range(0, options.size())
        .parallel()
        .filter(season -> !payoffs.containsKey(options.get(season)))
        .forEach(season -> payoffs.put(options.get(season), payoff(image, season)));
    return new Compiled(
        image, job.year, job.solutions(), options.stream().map(payoffs::get).toList());
  }

  private double payoff(TableImage image, int season) {
    double[] guess = job.seasons.get(season).solution().settled().endValues();
    Progress progress = (stage, fraction) -> job.progress.report("checking the table", fraction);
    return Certificate.payoff(job.year, season, image, guess, progress);
  }
}
