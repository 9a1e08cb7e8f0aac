package gleaner.internal.backtest;

import gleaner.internal.sim.World;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds a rival's best setting on a course, by turning one knob at a time until none helps. */
final class Tuner {
  private static final int MOST_ROUNDS = 4;
  private static final double WORTH_A_ROUND = 5e-4;

  private final Rival rival;
  private final Climate climate;
  private final Course course;
  private Setting best;
  private double bestPayoff = Double.NEGATIVE_INFINITY;

  private Tuner(Rival rival, Climate climate, Course course, Setting start) {
    this.rival = rival;
    this.climate = climate;
    this.course = course;
    best = start;
    List<Knob> knobs =
        rival.knobs().stream().filter(knob -> knob.matters(climate.problem())).toList();
    int settled = 0;
    for (int turn = 0; settled < knobs.size() && turn < MOST_ROUNDS * knobs.size(); turn++) {
      double before = bestPayoff;
      turn(knobs.get(turn % knobs.size()));
      settled = bestPayoff - before <= WORTH_A_ROUND * Math.abs(bestPayoff) ? settled + 1 : 1;
    }
  }

  /** Lavish and saving rules want the other knobs far apart, so each kind is tuned on its own. */
  static Setting tune(Rival rival, Climate climate, Course course) {
    boolean both = rival.knobs().contains(Knob.LAVISH) && Knob.LAVISH.matters(climate.problem());
    return Knob.LAVISH.candidates().stream()
        .limit(both ? 2 : 1)
        .map(
            lavish ->
                new Tuner(
                    rival,
                    climate,
                    course,
                    Setting.usual(climate.seasons()).with(Knob.LAVISH, lavish)))
        .max(Comparator.comparingDouble(tuner -> tuner.bestPayoff))
        .orElseThrow()
        .best;
  }

  /** Tries each value all year, and then each season's favourite. */
  private void turn(Knob knob) {
    Setting from = best;
    double[] favourites = new double[climate.seasons()];
    double[] records = new double[favourites.length];
    Arrays.fill(records, Double.NEGATIVE_INFINITY);
    for (double value : knob.candidates()) {
      double[] payoffs = attempt(from.with(knob, value));
      for (int season = 0; season < payoffs.length; season++) {
        if (payoffs[season] > records[season]) {
          records[season] = payoffs[season];
          favourites[season] = value;
        }
      }
    }
    if (rival.isSeasonal(knob) && favourites.length > 1) {
      attempt(from.with(knob, favourites));
    }
  }

  /** Keeps the setting if it is the best so far, and returns its payoff in each season. */
  private double[] attempt(Setting setting) {
    double[] bySeason = new double[climate.seasons()];
    double[] before = {0};
    World end =
        course.run(
            new RivalRule(rival, setting, climate),
            world -> {
              double now = course.earned(world);
              bySeason[climate.seasonOf(world.day())] += now - before[0];
              before[0] = now;
            });
    if (course.payoff(end) > bestPayoff) {
      bestPayoff = course.payoff(end);
      best = setting;
    }
    return bySeason;
  }
}
