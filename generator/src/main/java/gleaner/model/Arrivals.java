package gleaner.model;

import gleaner.input.InputException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/** The law of the whole units that arrive in each slot. What the battery cannot hold is lost. */
public final class Arrivals {
  /** The largest arrival, or mean arrival. */
  public static final int MAX_UNITS = 1_000_000;

  private final double[][] bySlot;

  private Arrivals(double[]... bySlot) {
    this.bySlot = bySlot;
  }

  /** One unit with this probability, else none. */
  public static Arrivals bernoulli(double probability) {
    return pmf(1 - Checks.within("the probability", probability, 0, 1), probability);
  }

  /** Each number from {@code least} to {@code most} with equal chance. */
  public static Arrivals uniform(int least, int most) {
    Checks.within("the least arrival", least, 0, MAX_UNITS);
    Checks.within("the largest arrival", most, least, MAX_UNITS);
    double[] pmf = new double[most + 1];
    Arrays.fill(pmf, least, most + 1, 1.0 / (most - least + 1));
    return new Arrivals(pmf);
  }

  /** A Poisson law. Outcomes rarer than 1e-20 are left out. */
  public static Arrivals poisson(double mean) {
    if (Checks.within("the mean arrival", mean, 0, MAX_UNITS) == 0) {
      return pmf(1);
    }
    double[] pmf = new double[(int) (mean + 10 * Math.sqrt(mean)) + 30];
    for (int n = 0; n < pmf.length; n++) {
      double p = StrictMath.exp(n * StrictMath.log(mean) - mean - LogGamma.value(n + 1.0));
      pmf[n] = p < 1e-20 && n > 1 ? 0 : p;
    }
    return pmf(pmf);
  }

  /** The probabilities of 0, 1, 2, ... units, in every slot. */
  public static Arrivals pmf(double... probabilities) {
    return bySlot(probabilities);
  }

  /** One list of probabilities, as for {@link #pmf}, for each slot. */
  public static Arrivals bySlot(double[]... probabilities) {
    if (probabilities.length == 0) {
      throw new InputException("there are no arrivals. Give probabilities for each slot.");
    }
    return new Arrivals(
        Arrays.stream(probabilities).map(Checks::distribution).toArray(double[][]::new));
  }

  /** The slots that have a law of their own: 1 if all share one. */
  public int slots() {
    return bySlot.length;
  }

  /** The probabilities of 0, 1, 2, ... units in a slot, counted from 1. A copy. */
  public double[] probabilities(int slot) {
    return bySlot[bySlot.length == 1 ? 0 : slot - 1].clone();
  }

  /** The mean arrival in a slot, counted from 1. */
  public double mean(int slot) {
    double[] law = probabilities(slot);
    return IntStream.range(1, law.length).mapToDouble(units -> units * law[units]).sum();
  }

  /** The mean arrival over all slots. */
  public double mean() {
    return IntStream.rangeClosed(1, slots()).mapToDouble(this::mean).sum() / slots();
  }
}
