package gleaner.internal.network;

import gleaner.internal.solver.ArrivalStep;
import java.util.List;

/**
 * Values over every node's layer and battery, in one array with the last node's battery fastest.
 * The nodes' arrivals and channels are independent, so an expectation is taken one node at a time.
 */
final class JointSpace {
  final int nodes;
  final int size;
  final Sender[] senders;

  /** By node: the distance between two of its battery levels. */
  final int[] strides;

  private final ArrivalStep[] arrivals;

  JointSpace(List<Sender> members) {
    senders = members.toArray(Sender[]::new);
    nodes = senders.length;
    strides = new int[nodes];
    arrivals = new ArrivalStep[nodes];
    int stride = 1;
    for (int node = nodes - 1; node >= 0; node--) {
      Sender sender = senders[node];
      strides[node] = stride;
      stride = Math.multiplyExact(stride, sender.layers * sender.levels);
      arrivals[node] = new ArrivalStep(sender.problem.battery(), sender.problem.arrivals());
    }
    size = stride;
  }

  /** Sets each node's layer and battery from a place in the array. */
  void locate(int index, int[] layers, int[] batteries) {
    for (int node = 0; node < nodes; node++) {
      int own = index / strides[node];
      batteries[node] = own % senders[node].levels;
      layers[node] = own / senders[node].levels % senders[node].layers;
    }
  }

  /** Turns values by the batteries after a slot's arrivals into those by the carries, in place. */
  void expectArrivals(int slot, double[] values) {
    for (int node = 0; node < nodes; node++) {
      int levels = senders[node].levels;
      int stride = strides[node];
      double[] byBattery = new double[levels];
      double[] byCarry = new double[levels];
      for (int line = 0; line < size / levels; line++) {
        int first = line / stride * stride * levels + line % stride;
        for (int m = 0; m < levels; m++) {
          byBattery[m] = values[first + m * stride];
        }
        arrivals[node].expect(slot, byBattery, byCarry);
        for (int m = 0; m < levels; m++) {
          values[first + m * stride] = byCarry[m];
        }
      }
    }
  }

  /** The expectation over the silent moves of all channels but one; -1 leaves out none. */
  double[] expectSilence(double[] next, int exceptNode) {
    double[] values = next;
    for (int node = 0; node < nodes; node++) {
      values = node == exceptNode ? values : expectMove(values, node, 0);
    }
    return values;
  }

  /** The expectation over one channel's move after an action: {@code next} if it has no memory. */
  double[] expectMove(double[] next, int node, int action) {
    Sender sender = senders[node];
    if (sender.layers == 1) {
      return next;
    }
    int run = strides[node] * sender.levels;
    double[] values = new double[size];
    for (int start = 0; start < size; start += run) {
      int from = start / run % sender.layers;
      for (int to = 0; to < sender.layers; to++) {
        double chance = sender.channel.probability(action, from, to);
        int shift = (to - from) * run;
        for (int i = start; chance > 0 && i < start + run; i++) {
          values[i] += chance * next[i + shift];
        }
      }
    }
    return values;
  }

  /** The expectation of values by layer and carry at the nodes' initial states. */
  double atStart(double[] values) {
    int index = 0;
    for (int node = 0; node < nodes; node++) {
      Sender sender = senders[node];
      int own = sender.channel.initial() * sender.levels + sender.problem.battery().initial();
      index += own * strides[node];
    }
    return expectSilence(values, -1)[index];
  }
}
