package gleaner.internal.pi.cli;

import gleaner.node.Adc;
import java.util.stream.DoubleStream;

/**
 * A burst of conversions of one input.
 *
 * @param volts the mean of the middle half, or NaN if all failed
 * @param spreadVolts the highest less the lowest
 */
record Samples(double volts, double spreadVolts, int failures) {
  static final int COUNT = 32;

  /** Of the reading. More than this between samples is a loose wire or a store under load. */
  private static final double MOST_SPREAD = 0.02;

  static Samples take(Adc adc, int channel, double scale) {
    double[] good =
        DoubleStream.generate(() -> scale * adc.volts(channel))
            .limit(COUNT)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    int n = good.length;
    double mean = DoubleStream.of(good).limit(n - n / 4).skip(n / 4).average().orElse(Double.NaN);
    return new Samples(mean, n == 0 ? 0 : good[n - 1] - good[0], COUNT - n);
  }

  boolean isSteady() {
    return spreadVolts <= MOST_SPREAD * volts;
  }
}
