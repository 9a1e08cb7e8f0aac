package gleaner.internal.network;

import gleaner.internal.solver.Progress;
import gleaner.internal.solver.Solution;
import gleaner.internal.solver.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes each node's own plan, in time that grows linearly with the number of nodes. */
final class Planner {
  static final int MAX_ROUNDS = 30;

  private static final double DAMPING = 0.5;

  /** Planning ends once the nodes' values have moved by less than this share, twice running. */
  private static final double TOLERANCE = 1e-3;

  /** A short repeating period is run through until a round has seen this many slots. */
  private static final int SLOTS_A_ROUND = 100;

  private Planner() {}

  /** The plans of nodes that each take themselves to be alone. */
  static List<OwnPlan> alone(List<Sender> senders) {
    Map<Sender, OwnPlan> plans =
        senders.stream().distinct().parallel().collect(Collectors.toMap(s -> s, Planner::alone));
    return senders.stream().map(plans::get).toList();
  }

  private static OwnPlan alone(Sender sender) {
    if (sender.claimCost > 0) {
      return new Bidder(sender.onLevels(), 1).finish();
    }
    Solution solution = Solver.solve(sender.problem, Progress.NONE);
    double[][][][] gammas = new double[sender.slots()][sender.layers][sender.moves()][];
    for (int slot = 1; slot <= gammas.length; slot++) {
      for (int layer = 0; layer < sender.layers; layer++) {
        for (int move = 0; move < sender.moves(); move++) {
          gammas[slot - 1][layer][move] = solution.carryValues(slot, move, layer);
        }
      }
    }
    return new OwnPlan(gammas, new float[0][][], new float[0][][]);
  }

  /** Plans that are each the best answer to the bids that the others lead to. */
  static List<OwnPlan> bidding(List<Sender> senders, Progress progress) {
    List<Sender> planned = senders.parallelStream().map(Sender::onLevels).toList();
    double topBid = planned.stream().mapToDouble(Planner::topPayoff).max().orElseThrow();
    List<Bidder> bidders =
        planned.stream().map(sender -> new Bidder(sender, topBid > 0 ? topBid : 1)).toList();
    boolean repeats = senders.get(0).problem.horizon().repeats();
    int slots = senders.get(0).slots();
    double[] values = new double[bidders.size()];
    for (int round = 0, calm = 0; round < MAX_ROUNDS && calm < 2; round++) {
      int passes = repeats ? 1 + SLOTS_A_ROUND / slots : 1;
      boolean settles = repeats && Integer.bitCount(round + 1) == 1;
      double[] before = values;
      values = bidders.parallelStream().mapToDouble(b -> answer(b, passes, settles)).toArray();
      IntStream.range(0, slots).parallel().forEach(k -> tellRivals(bidders, k));
      calm = hasMoved(before, values) ? 0 : calm + 1;
      progress.report("planning bids", (round + 1.0) / MAX_ROUNDS);
    }
    return bidders.parallelStream().map(Bidder::finish).toList();
  }

  private static double answer(Bidder bidder, int passes, boolean settles) {
    if (settles) {
      bidder.settle();
    }
    double value = 0;
    for (int pass = 0; pass < passes; pass++) {
      value = bidder.sweep();
    }
    for (int pass = 1; pass <= passes; pass++) {
      bidder.advance(pass == passes ? DAMPING : 0);
    }
    return value;
  }

  /** Gives each node the product over the nodes before it times that over the nodes after it. */
  private static void tellRivals(List<Bidder> bidders, int slotIndex) {
    double[] product = new double[Rivals.CELLS + 1];
    Arrays.fill(product, 1);
    for (Bidder bidder : bidders) {
      for (int edge = 0; edge < product.length; edge++) {
        bidder.rivalsBelow[slotIndex][edge] = (float) product[edge];
        product[edge] *= bidder.ownBelow[slotIndex][edge];
      }
    }
    Arrays.fill(product, 1);
    for (int node = bidders.size() - 1; node >= 0; node--) {
      Bidder bidder = bidders.get(node);
      for (int edge = 0; edge < product.length; edge++) {
        bidder.rivalsBelow[slotIndex][edge] *= (float) product[edge];
        product[edge] *= bidder.ownBelow[slotIndex][edge];
      }
    }
  }

  private static boolean hasMoved(double[] before, double[] after) {
    double change = 0;
    double size = 0;
    for (int node = 0; node < after.length; node++) {
      change += Math.abs(after[node] - before[node]);
      size += Math.abs(after[node]);
    }
    return change > TOLERANCE * size;
  }

  private static double topPayoff(Sender sender) {
    double top = 0;
    for (int slot = sender.hasMenu ? sender.slots() : 1; slot >= 1; slot--) {
      for (int state = 0; state < sender.gains.length; state++) {
        for (double payoff : sender.payoffs(slot, state)) {
          top = Math.max(top, payoff);
        }
      }
    }
    return top;
  }
}
