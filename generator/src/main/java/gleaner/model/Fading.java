package gleaner.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** A continuous gain, drawn afresh in each slot. */
public final class Fading implements Channel {
  private static final double MIN_MEAN = 1 / MAX_GAIN;
  private static final double LOG_GAIN_BOUND = 150;

  private final DoubleUnaryOperator tail;

  private Fading(DoubleUnaryOperator tail) {
    this.tail = tail;
  }

  /** An exponential gain. */
  public static Fading rayleigh(double mean) {
    checkMean(mean);
    return new Fading(gain -> StrictMath.exp(-gain / mean));
  }

  /** A gamma-distributed gain of shape {@code m}. */
  public static Fading nakagami(double mean, double m) {
    checkMean(mean);
    Checks.within("Nakagami's m", m, 0.25, 10_000);
    return new Fading(gain -> RegularizedGamma.Q.value(m, m * gain / mean));
  }

  /** A direct path that carries {@code k} times the power of the scattered ones. */
  public static Fading rician(double mean, double k) {
    checkMean(mean);
    if (Checks.within("Rice's k", k, 0, 10_000) == 0) {
      return rayleigh(mean);
    }
    return new Fading(gain -> marcum(k, (k + 1) * gain / mean));
  }

  /** A gain that is normal in decibels. */
  public static Fading lognormal(double meanDb, double sigmaDb) {
    Checks.within("the mean in dB", meanDb, -100, 100);
    Checks.within("the deviation in dB", sigmaDb, 0.001, 40);
    return new Fading(
        gain -> Erfc.value((10 * StrictMath.log10(gain) - meanDb) / (sigmaDb * Math.sqrt(2))) / 2);
  }

  /** The probability that the gain exceeds {@code gain}. */
  public double tail(double gain) {
    return gain <= 0 ? 1 : gain == Double.POSITIVE_INFINITY ? 0 : tail.applyAsDouble(gain);
  }

  /** The gain that is exceeded with this probability. */
  public double exceededWith(double probability) {
    double low = -LOG_GAIN_BOUND;
    double high = LOG_GAIN_BOUND;
    for (int i = 0; i < 62; i++) {
      double middle = (low + high) / 2;
      if (tail(StrictMath.exp(middle)) > probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return StrictMath.exp(high);
  }

  /** Equally likely gains at the quantiles (i + 1/2) / count. */
  public States levels(int count) {
    Checks.within("the number of levels", count, 1, States.MAX_LEVELS);
    double[] gains = new double[count];
    Arrays.setAll(gains, i -> Math.min(MAX_GAIN, exceededWith(1 - (i + 0.5) / count)));
    return States.empirical(gains);
  }

  private static void checkMean(double mean) {
    Checks.within("the mean gain", mean, MIN_MEAN, MAX_GAIN);
  }

  /** Marcum's Q as the chance that a Poisson count of mean x is at most one of mean k. */
  private static double marcum(double k, double x) {
    double reach = 10 * Math.sqrt(k) + 40;
    int first = (int) Math.max(0, k - reach);
    double weight = poisson(first, k);
    double chance = poisson(first, x);
    double atMost = first == 0 ? 0 : RegularizedGamma.Q.value(first, x);
    double sum = 0;
    double weights = 0;
    for (int n = first; n <= k + reach; n++) {
      atMost += chance;
      sum += weight * atMost;
      weights += weight;
      weight *= k / (n + 1);
      chance *= x / (n + 1);
    }
    return Math.min(1, sum / weights);
  }

  private static double poisson(int count, double mean) {
    return StrictMath.exp(count * StrictMath.log(mean) - mean - LogGamma.value(count + 1.0));
  }
}
