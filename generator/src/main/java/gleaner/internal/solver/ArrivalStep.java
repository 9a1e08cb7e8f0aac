package gleaner.internal.solver;

import gleaner.model.Arrivals;
import gleaner.model.Battery;
import java.util.Arrays;

/**
 * What happens to the battery between two decisions: leakage, idle draw, the arrival and the cap.
 * An instance serves one thread.
 */
public final class ArrivalStep {
  private final Battery battery;
  private final int capacity;

  /** The levels below empty that idle draw can reach. The padded arrays start there. */
  private final int deficit;

  private final Law[] laws;
  private final double[] padded;
  private final double[] shifted;
  private final double[] drained;

  public ArrivalStep(Battery battery, Arrivals arrivals) {
    this.battery = battery;
    capacity = battery.capacity();
    deficit = (int) Math.ceil(battery.idle());
    int span = capacity + deficit;
    laws = new Law[arrivals.slots()];
    Arrays.setAll(laws, k -> new Law(arrivals.probabilities(k + 1), span));
    padded = new double[span + 1 + widest()];
    shifted = new double[span + 1];
    drained = new double[span + 1];
  }

  /** The largest arrival that the battery can tell from a larger one. */
  public int widest() {
    return Arrays.stream(laws).mapToInt(law -> law.most).max().orElseThrow();
  }

  /**
   * Turns values by the battery after the arrival of a slot, counted from 1, into their expectation
   * by the carry into that slot, less the cost of brown-outs.
   */
  public void expect(int slot, double[] byBattery, double[] byCarry) {
    Law law = law(slot);
    for (int i = 0; i < deficit; i++) {
      padded[i] = byBattery[0] - battery.brownoutCost() * (deficit - i) / battery.idle();
    }
    System.arraycopy(byBattery, 0, padded, deficit, capacity + 1);
    Arrays.fill(padded, drained.length, drained.length + law.most, byBattery[capacity]);
    boolean drains = deficit > 0 || battery.leakage() > 0;
    convolve(law, drains ? drained : byCarry);
    for (int carry = 0; drains && carry <= capacity; carry++) {
      byCarry[carry] = Vectors.at(drained, afterDrain(carry));
    }
  }

  /** Turns the distribution of the carry into that of the battery after the slot's arrival. */
  public void advance(int slot, double[] carries, double[] batteries) {
    Law law = law(slot);
    Arrays.fill(drained, 0);
    for (int carry = 0; carry <= capacity; carry++) {
      Vectors.spread(drained, afterDrain(carry), carries[carry]);
    }
    Arrays.fill(padded, 0);
    for (int units = law.least; units <= law.most; units++) {
      double p = law.pmf[units];
      for (int i = 0; p > 0 && i < drained.length; i++) {
        padded[i + units] += p * drained[i];
      }
    }
    System.arraycopy(padded, deficit, batteries, 0, capacity + 1);
    for (int i = drained.length; i < drained.length + law.most; i++) {
      batteries[capacity] += padded[i];
    }
    for (int i = 0; i < deficit; i++) {
      batteries[0] += padded[i];
    }
  }

  private void convolve(Law law, double[] sums) {
    if (law.uniform) {
      double p = law.pmf[law.least];
      double window = 0;
      for (int units = law.least; units <= law.most; units++) {
        window += padded[units];
      }
      sums[0] = p * window;
      for (int i = 1; i < sums.length; i++) {
        window += padded[i + law.most] - padded[i - 1 + law.least];
        sums[i] = p * window;
      }
      return;
    }
    Arrays.fill(sums, 0);
    for (int units = law.least; units <= law.most; units++) {
      if (law.pmf[units] > 0) {
        // A loop over two arrays vectorises only if both take the same index.
        System.arraycopy(padded, units, shifted, 0, sums.length);
        Vectors.addScaled(sums, law.pmf[units], shifted);
      }
    }
  }

  private double afterDrain(int carry) {
    return carry * (1 - battery.leakage()) + (deficit - battery.idle());
  }

  private Law law(int slot) {
    return laws[laws.length == 1 ? 0 : slot - 1];
  }

  /** One slot's arrivals, with all those that fill any battery taken as one. */
  private static final class Law {
    final double[] pmf;
    final int least;
    final int most;
    final boolean uniform;

    Law(double[] probabilities, int filling) {
      pmf = new double[Math.min(probabilities.length, filling + 1)];
      for (int units = 0; units < probabilities.length; units++) {
        pmf[Math.min(units, filling)] += probabilities[units];
      }
      int first = 0;
      int last = pmf.length - 1;
      while (pmf[first] == 0) {
        first++;
      }
      while (pmf[last] == 0) {
        last--;
      }
      least = first;
      most = last;
      uniform = most > least && Arrays.stream(pmf, least, most + 1).allMatch(p -> p == pmf[least]);
    }
  }
}
