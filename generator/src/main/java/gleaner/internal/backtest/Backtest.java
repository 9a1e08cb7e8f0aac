package gleaner.internal.backtest;

import gleaner.internal.sim.Trace;
import gleaner.internal.sim.World;
import gleaner.internal.solver.Progress;
import gleaner.internal.table.TableImage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A table and its tuned rivals, replayed through the same harvest and channel. */
public final class Backtest {
  private static final double ROUNDING = 1e-9;

  private final Split split;
  private final Course course;
  private final Map<Outcome, Supplier<Rule>> rules = new LinkedHashMap<>();
  private final double hindsight;

  /** Tunes the rivals, and replays all. The image should come from {@link Split#fitted}. */
  public Backtest(Split split, TableImage image, Progress progress) {
    this.split = split;
    progress.report("back-testing", 0);
    Climate climate = new Climate(split.fitted().year(), split.tuning());
    course = course(climate, split.replay());
    double bound = course.hindsight();
    hindsight = bound > ROUNDING * split.replay().size() ? bound : 0;
    enter("table", "Table", () -> Rule.of(image));
    Course tuning = course(climate, split.tuning());
    List<Rival> rivals =
        Arrays.stream(Rival.values()).filter(rival -> rival.appliesTo(climate.problem())).toList();
    List<Setting> settings =
        rivals.parallelStream().map(rival -> Tuner.tune(rival, climate, tuning)).toList();
    for (int i = 0; i < rivals.size(); i++) {
      Rival rival = rivals.get(i);
      Setting setting = settings.get(i);
      enter(rival.key(), rival.label(), () -> new RivalRule(rival, setting, climate));
    }
  }

  public Split split() {
    return split;
  }

  /** The table's, then the rivals'. */
  public List<Outcome> outcomes() {
    return List.copyOf(rules.keySet());
  }

  public Outcome table() {
    return outcomes().get(0);
  }

  public Outcome bestRival() {
    return outcomes().stream()
        .skip(1)
        .max(Comparator.comparingDouble(Outcome::payoff))
        .orElseThrow();
  }

  /** A payoff that nobody could exceed, even knowing all future harvest and channel. */
  public double hindsight() {
    return hindsight;
  }

  /** A payoff over the hindsight bound. Where nothing could be earned, earning nothing is all. */
  public double share(double payoff) {
    return hindsight > 0 ? payoff / hindsight : payoff > -ROUNDING ? 1 : 0;
  }

  /** All the units that arrived. */
  public double harvest() {
    return IntStream.range(0, split.replay().size()).mapToDouble(split.replay()::arrival).sum();
  }

  /** Repeats one of the runs. The observer sees the world after each slot's action. */
  public void watch(Outcome outcome, Consumer<World> observer) {
    course.run(Objects.requireNonNull(rules.get(outcome)).get(), observer);
  }

  private Course course(Climate climate, Trace trace) {
    double surplus =
        climate.surplus(climate.arrival(climate.seasonOf(trace.day(trace.size() - 1))));
    boolean goesOn = climate.problem().horizon().repeats();
    return new Course(split.fitted(), trace, goesOn ? climate.priceToSpend(surplus) : 0);
  }

  private void enter(String key, String label, Supplier<Rule> rule) {
    World end = course.run(rule.get(), world -> {});
    rules.put(
        new Outcome(
            key,
            label,
            course.payoff(end),
            end.transmissions(),
            end.brownouts(),
            end.spilled(),
            end.longestSilence()),
        rule);
  }
}
