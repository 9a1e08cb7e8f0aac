package gleaner.internal.fit;

import gleaner.model.States;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The few states in which a node sees a link. State 0 is a gain of zero. A reading belongs to the
 * state that is nearest in decibels, as it does in a table.
 */
public final class StateGrid {
  private static final int ROUNDS = 100;

  /** States closer than this are one. */
  private static final double RESOLUTION_DB = 0.1;

  /** A state narrower than this would cost a table more bytes than it is worth. */
  private static final double NARROWEST_DB = 1.5;

  private final double[] centresDb;

  private StateGrid(double[] centresDb) {
    this.centresDb = centresDb;
  }

  /**
   * At most {@code count} states above zero that keep the mean square error in decibels low, by
   * Lloyd's method. Differences outside the given range do not matter, and get no states.
   */
  public static StateGrid of(GainChain chain, int count, double lowDb, double highDb) {
    int[] heard =
        IntStream.range(0, chain.levels()).filter(level -> chain.gain(level) > 0).toArray();
    double[] db =
        Arrays.stream(heard)
            .mapToDouble(level -> Math.max(lowDb, Math.min(highDb, decibels(chain.gain(level)))))
            .toArray();
    double least = Arrays.stream(db).min().orElse(0);
    double span = Arrays.stream(db).max().orElse(0) - least;
    int worthwhile = (int) Math.min(count, 1 + span / NARROWEST_DB);
    double[] centres =
        IntStream.range(0, worthwhile)
            .mapToDouble(i -> least + span * (i + 0.5) / worthwhile)
            .toArray();
    for (int round = 0; round < ROUNDS; round++) {
      double[] sums = new double[centres.length];
      double[] shares = new double[centres.length];
      for (int i = 0; i < db.length; i++) {
        int state = nearest(centres, db[i]);
        sums[state] += chain.share(heard[i]) * db[i];
        shares[state] += chain.share(heard[i]);
      }
      centres =
          IntStream.range(0, sums.length)
              .filter(state -> shares[state] > 0)
              .mapToDouble(
                  state -> RESOLUTION_DB * Math.rint(sums[state] / shares[state] / RESOLUTION_DB))
              .distinct()
              .toArray();
    }
    return new StateGrid(centres);
  }

  /** The states' gains, rising from zero. */
  public double[] gains() {
    double[] gains = new double[centresDb.length + 1];
    for (int i = 0; i < centresDb.length; i++) {
      gains[i + 1] = Math.min(States.MAX_GAIN, StrictMath.pow(10, centresDb[i] / 10));
    }
    return gains;
  }

  /** The state of each level of a chain. */
  public int[] states(GainChain chain) {
    return IntStream.range(0, chain.levels())
        .map(
            level ->
                chain.gain(level) == 0 ? 0 : 1 + nearest(centresDb, decibels(chain.gain(level))))
        .toArray();
  }

  /** The chain as a node sees it that reads every slot's gain. It starts in the commonest state. */
  public States seen(GainChain chain, boolean memory) {
    int[] states = states(chain);
    double[] shares = byState(states, chain.after(level -> 1));
    if (!memory) {
      return States.discrete(gains(), shares);
    }
    double[][] rows = new double[shares.length][];
    Arrays.setAll(
        rows, from -> byState(states, chain.after(level -> states[level] == from ? 1 : 0)));
    int commonest = 0;
    for (int state = 1; state < shares.length; state++) {
      commonest = shares[state] > shares[commonest] ? state : commonest;
    }
    return States.markov(gains(), rows, commonest);
  }

  private double[] byState(int[] states, double[] byLevel) {
    double[] sums = new double[centresDb.length + 1];
    for (int level = 0; level < states.length; level++) {
      sums[states[level]] = Math.min(1, sums[states[level]] + byLevel[level]);
    }
    return sums;
  }

  private static int nearest(double[] centres, double db) {
    int state = 0;
    while (state + 1 < centres.length && db >= (centres[state] + centres[state + 1]) / 2) {
      state++;
    }
    return state;
  }

  private static double decibels(double gain) {
    return 10 * StrictMath.log10(gain);
  }
}
