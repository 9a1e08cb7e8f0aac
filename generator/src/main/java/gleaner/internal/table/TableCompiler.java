package gleaner.internal.table;

import gleaner.core.Format;
import gleaner.internal.solver.Limits;
import gleaner.internal.solver.Progress;
import gleaner.internal.solver.Solution;
import gleaner.internal.solver.Solver;
import gleaner.internal.table.SizeSearch.Job;
import gleaner.model.Menu;
import gleaner.model.Problem;
import gleaner.model.Year;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Makes the image for a year and a budget. It starts from the plainest heading, and tries a richer
 * one only where what that one cannot express is a fair part of the loss.
 */
public final class TableCompiler {
  private static final double FAIR_PART = 0.15;
  private static final double MOST_PART = 0.7;
  private static final int FEW_PRICES = 16;
  private static final int FIRST_STATES = 32;

  private final Job job;
  private final Budget budget;
  private final int mostStates;
  private final Set<Heading> tried = new HashSet<>();
  private Heading heading;
  private Compiled best;

  /** The part of the best image's loss that is due to its heading. */
  private double floor;

  private TableCompiler(Job job) {
    this.job = job;
    budget = job.budget();
    Problem problem = job.year().seasons().get(0);
    mostStates = StateGroups.most(problem.channel());
    heading = plainest(job.year());
    if (heading.has(Format.MENU)) {
      heading = heading.withStates(Math.min(mostStates, FIRST_STATES));
    }
    while (heading.leastBytes() > budget.bytes()) {
      heading = heading.withStates(heading.states() - 1);
    }
    tried.add(heading);
    SizeSearch search = new SizeSearch(job, heading);
    floor = search.floor();
    best = search.run(budget.bytes());
  }

  /** Solves the year, and compiles its solution. */
  public static Compiled compile(Year year, Labels labels, Budget budget, Progress progress) {
    check(year, budget);
    return compile(year, Solver.solve(year, progress), labels, budget, progress);
  }

  /** Compiles the solution of each season. */
  public static Compiled compile(
      Year year, List<Solution> solutions, Labels labels, Budget budget, Progress progress) {
    check(year, budget);
    progress.report("placing knots", 0);
    List<Visits> seasons =
        IntStream.range(0, solutions.size())
            .parallel()
            .mapToObj(season -> new Visits(solutions.get(season), year.share(season)))
            .toList();
    return new TableCompiler(new Job(year, seasons, labels, budget, progress)).improve();
  }

  /** The size of the smallest image for a year. */
  public static int leastBytes(Year year) {
    return plainest(year).leastBytes();
  }

  private static void check(Year year, Budget budget) {
    Limits.atMost(
        year.seasons().get(0).horizon().slots(),
        Short.MAX_VALUE,
        "for a table, the number of slots",
        "Use a period that repeats, or longer slots.");
    if (leastBytes(year) > budget.bytes()) {
      throw budget.tooSmall(leastBytes(year));
    }
  }

  private static Heading plainest(Year year) {
    Problem problem = year.seasons().get(0);
    int flags = problem.radio() instanceof Menu ? Format.MENU : 0;
    return new Heading(problem, year.seasons().size(), flags, 1);
  }

  private Compiled improve() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Heading other : neighbours()) {
        if (attempt(other)) {
          changed = true;
          break;
        }
      }
    }
    return best;
  }

  private List<Heading> neighbours() {
    Headings others = new Headings(heading, mostStates);
    boolean fails = best.loss() > budget.loss();
    boolean hasRoom = fails && best.bytes() < budget.bytes() / 2;
    if (hasRoom || floor > FAIR_PART * Math.max(best.loss(), budget.loss())) {
      others.addRicher();
    }
    if (hasRoom) {
      others.addFiner();
    }
    if (heading.fixedBytes() > FAIR_PART * best.bytes()) {
      others.addCoarser();
    }
    return others.list();
  }

  /** Whether more planes would leave so few knots that only a high floor could make up for it. */
  private boolean isStarved(Heading other, int mostBytes) {
    return other.planes() > heading.planes()
        && mostBytes - other.fixedBytes() < other.seasons() * other.planes() * FEW_PRICES
        && floor < MOST_PART * best.loss();
  }

  private boolean attempt(Heading other) {
    boolean passes = best.loss() <= budget.loss();
    int mostBytes = passes ? best.bytes() - 1 : budget.bytes();
    if (!tried.add(other)
        || other.leastBytes() > mostBytes
        || isStarved(other, mostBytes)
        || SizeSearch.rows(job, other) * SizeSearch.FEWEST_COLUMNS > SizeSearch.MOST_CELLS) {
      return false;
    }
    SizeSearch search = new SizeSearch(job, other);
    // With a floor as high as before, more planes or wider scores only take bytes from the knots.
    boolean hasRoom = !passes && best.bytes() < budget.bytes() / 2;
    boolean pointless = other.leastBytes() > heading.leastBytes() && search.floor() > 0.9 * floor;
    if (!hasRoom && (pointless || search.floor() > 2 * Math.max(best.loss(), budget.loss()))) {
      return false;
    }
    Compiled compiled = search.run(mostBytes);
    if (!compiled.beats(best, budget)) {
      return false;
    }
    best = compiled;
    heading = other;
    floor = search.floor();
    return true;
  }
}
