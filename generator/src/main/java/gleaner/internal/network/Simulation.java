package gleaner.internal.network;

import gleaner.model.Battery;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Estimates a strategy's payoff from independent runs of the model. Every strategy meets the same
 * draws for a seed, on any number of cores.
 */
final class Simulation {
  private static final int MIN_RUNS = 64;
  private static final int MAX_RUNS = 200_000;
  private static final int MIN_SLOTS_MEASURED = 200;
  private static final int MAX_WARM_UP_SLOTS = 5_000;

  /** A run of a repeating horizon first lets this many batteries' worth of energy arrive. */
  private static final int TURNOVERS = 3;

  /** What drawing one node's slot costs, in the steps that trying one action takes. */
  private static final int STEPS_A_SLOT = 20;

  /** Student's quantile for 95% at the fewest runs; with more it is a little smaller. */
  private static final double QUANTILE = 2;

  private final List<Sender> senders;
  private final int slots;
  private final boolean repeats;
  private final Dice[] dice;

  Simulation(List<Sender> senders) {
    this.senders = senders;
    slots = senders.get(0).slots();
    repeats = senders.get(0).problem.horizon().repeats();
    dice = senders.stream().map(Dice::new).toArray(Dice[]::new);
  }

  /** Simulates for about this many steps. */
  Estimate estimate(Strategy strategy, long seed, double steps) {
    double stepsAPeriod =
        (double) slots * senders.stream().mapToInt(s -> STEPS_A_SLOT + s.actions).sum();
    int periods = (int) Math.max(MIN_RUNS, Math.min(MAX_RUNS, steps / stepsAPeriod));
    int runs = repeats ? MIN_RUNS : periods;
    int warmUp = repeats ? 1 + warmUpSlots() / slots : 0;
    int measured = repeats ? Math.max(periods / runs, 1 + MIN_SLOTS_MEASURED / slots) : 1;
    long[] seeds = new SplittableRandom(seed).longs(runs).toArray();
    double[] payoffs = new double[runs];
    IntStream.range(0, MIN_RUNS)
        .parallel()
        .forEach(
            first -> {
              Strategy own = strategy.fork();
              for (int run = first; run < runs; run += MIN_RUNS) {
                payoffs[run] = run(own, new SplittableRandom(seeds[run]), warmUp, measured);
              }
            });
    double mean = Arrays.stream(payoffs).average().orElseThrow();
    double squares = Arrays.stream(payoffs).map(x -> (x - mean) * (x - mean)).sum();
    return new Estimate(mean, QUANTILE * Math.sqrt(squares / (runs - 1) / runs), runs);
  }

  private int warmUpSlots() {
    double longest =
        Arrays.stream(dice).mapToDouble(d -> d.sender.levels / d.meanArrival).max().orElseThrow();
    return (int) Math.min(MAX_WARM_UP_SLOTS, TURNOVERS * longest);
  }

  private double run(Strategy strategy, SplittableRandom random, int warmUp, int measured) {
    Air air = new Air(dice.length);
    double[] carries = new double[dice.length];
    for (int node = 0; node < dice.length; node++) {
      Sender sender = senders.get(node);
      carries[node] = repeats ? sender.levels >> 1 : sender.problem.battery().initial();
      air.states[node] = sender.channel.initial();
    }
    air.winner = Air.NOBODY;
    double total = 0;
    for (int period = -warmUp; period < measured; period++) {
      total = period == 0 ? 0 : total;
      for (int slot = 1; slot <= slots; slot++) {
        for (int node = 0; node < dice.length; node++) {
          total -= dice[node].draw(slot, node, carries[node], air, random);
        }
        strategy.play(slot, air);
        total += spend(slot, air, carries);
      }
    }
    return total / measured;
  }

  private double spend(int slot, Air air, double[] carries) {
    for (int node = 0; node < dice.length; node++) {
      double[] costs = dice[node].sender.costs;
      double spent = air.claimed[node] ? costs[node == air.winner ? air.action : 0] : 0;
      carries[node] = air.batteries[node] - spent;
    }
    int node = air.winner;
    return node == Air.NOBODY
        ? 0
        : dice[node].sender.payoff(slot, air.action, air.states[node], air.gains[node]);
  }

  /** Draws one node's battery and channel. */
  private static final class Dice {
    final Sender sender;
    final double meanArrival;
    private final Battery battery;

    /** Distribution functions: by slot, and by move and layer. */
    private final double[][] arrivals;

    private final double[][][] moves;

    Dice(Sender sender) {
      this.sender = sender;
      battery = sender.problem.battery();
      arrivals = new double[sender.problem.arrivals().slots()][];
      double sum = 0;
      for (int k = 0; k < arrivals.length; k++) {
        double[] pmf = sender.problem.arrivals().probabilities(k + 1);
        arrivals[k] = cumulative(pmf.length, units -> pmf[units]);
        sum += IntStream.range(0, pmf.length).mapToDouble(units -> units * pmf[units]).sum();
      }
      meanArrival = sum / arrivals.length;
      moves = new double[sender.moves()][sender.layers][];
      for (int move = 0; move < moves.length; move++) {
        int action = move;
        Arrays.setAll(
            moves[move],
            from ->
                cumulative(
                    sender.gains.length,
                    to ->
                        sender.chances[to]
                            * sender.channel.probability(
                                action, from, sender.channel.layerOf(to))));
      }
    }

    /** Starts a slot after the one that the air still holds, and returns its brown-out cost. */
    double draw(int slot, int node, double carry, Air air, SplittableRandom random) {
      int deficit = (int) Math.ceil(battery.idle());
      double drained = split(carry, random) * (1 - battery.leakage()) + (deficit - battery.idle());
      int arrival = pick(arrivals[arrivals.length == 1 ? 0 : slot - 1], random.nextDouble());
      int level = split(drained, random) - deficit + arrival;
      air.batteries[node] = Math.max(0, Math.min(battery.capacity(), level));
      if (sender.law == null) {
        int move = moves.length > 1 && air.winner == node ? air.action : 0;
        int layer = sender.channel.layerOf(air.states[node]);
        air.states[node] = pick(moves[move][layer], random.nextDouble());
        air.gains[node] = sender.gains[air.states[node]];
      } else {
        air.gains[node] = sender.law.exceededWith(random.nextDouble());
      }
      return level < 0 ? -level * battery.brownoutCost() / battery.idle() : 0;
    }

    /** One of the two nearest levels, so that the mean is kept. */
    private static int split(double units, SplittableRandom random) {
      int whole = (int) units;
      return random.nextDouble() < units - whole ? whole + 1 : whole;
    }

    private static int pick(double[] cumulative, double chance) {
      int low = 0;
      for (int length = cumulative.length; length > 1; length -= length / 2) {
        low += cumulative[low + length / 2 - 1] <= chance ? length / 2 : 0;
      }
      return low;
    }

    private static double[] cumulative(int count, IntToDoubleFunction chance) {
      double[] sums = new double[count];
      for (int i = 0; i < count; i++) {
        sums[i] = (i == 0 ? 0 : sums[i - 1]) + chance.applyAsDouble(i);
      }
      return sums;
    }
  }
}
