package gleaner.internal.table;

import gleaner.core.Format;
import gleaner.internal.solver.ChannelStep;
import gleaner.model.Menu;
import gleaner.model.States;
import java.util.Arrays;
import java.util.List;

/**
 * What each action of a menu is worth in each group of states, before the price of its energy. That
 * is its payoff, and the worth of the fresh reading that it may bring.
 */
final class Scores {
  private static final int TOP = Format.MAX_COUNT << Format.NARROW_SCORE_SHIFT;

  /** Where the payoff is steady, this many slots of a season tell enough. */
  private static final int SLOTS_TO_ASK = 12;

  private final Heading heading;
  private final StateGroups groups;
  private final double[][] sums;
  private final double[][] weights;
  private final double[][] peaks;
  private final double pointsPerPayoff;
  private final int[][] points;

  Scores(Heading heading, StateGroups groups, List<Visits> seasons) {
    this.heading = heading;
    this.groups = groups;
    sums = new double[heading.states()][heading.actions()];
    weights = new double[heading.states()][heading.actions()];
    peaks = new double[heading.states()][heading.actions()];
    boolean varies = heading.problem().radio() instanceof Menu menu && menu.variesBySlot();
    for (Visits visits : seasons) {
      int rows = visits.slots().size();
      for (int row = 0; row < rows; row += varies ? 1 : Math.max(1, rows / SLOTS_TO_ASK)) {
        add(visits, row);
      }
    }
    // With a price of its own, a score need only be high enough, since a price is never negative.
    boolean ownPrices = heading.has(Format.BY_ACTION) && heading.statePlanes() == heading.states();
    double[][] worth = ownPrices ? peaks : means();
    double top = Arrays.stream(worth).flatMapToDouble(Arrays::stream).max().orElseThrow();
    pointsPerPayoff = top > 0 ? TOP / top : 1;
    points = Arrays.stream(worth).map(this::rounded).toArray(int[][]::new);
  }

  double pointsPerPayoff() {
    return pointsPerPayoff;
  }

  /** By group and action from 0. Not a copy. */
  int[][] points() {
    return points;
  }

  private void add(Visits visits, int row) {
    States states = (States) heading.problem().channel();
    ChannelStep channel = new ChannelStep(states);
    int slot = visits.slot(row);
    for (int state = 0; state < states.count(); state++) {
      int group = groups.of(state);
      double[] met = visits.at(row, channel.layerOf(state));
      double chance = Visits.chanceInLayer(states, state);
      for (int a = 0; a < heading.actions(); a++) {
        double cost = heading.problem().radio().cost(a + 1);
        double[] advantages = visits.solution().advantages(slot, a + 1, state, states.gain(state));
        double[] prices = visits.solution().prices(slot, cost, state);
        for (int m = 0; m < met.length; m++) {
          if (Double.isFinite(advantages[m])) {
            double weight = visits.slots().span(row) * chance * met[m];
            sums[group][a] += weight * (advantages[m] + prices[m]);
            weights[group][a] += weight;
            peaks[group][a] = Math.max(peaks[group][a], advantages[m] + prices[m]);
          }
        }
      }
    }
  }

  private double[][] means() {
    double[][] means = new double[sums.length][heading.actions()];
    for (int group = 0; group < means.length; group++) {
      for (int a = 0; a < heading.actions(); a++) {
        means[group][a] = sums[group][a] > 0 ? sums[group][a] / weights[group][a] : 0;
      }
    }
    return means;
  }

  private int[] rounded(double[] worth) {
    int grain = heading.scoreWidth() == 1 ? 1 << Format.NARROW_SCORE_SHIFT : 1;
    return Arrays.stream(worth)
        .mapToInt(x -> (int) Math.round(x * pointsPerPayoff / grain) * grain)
        .toArray();
  }
}
