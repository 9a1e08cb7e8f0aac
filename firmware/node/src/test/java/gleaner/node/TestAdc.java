package gleaner.node;

/** A converter that reads what the test has set. */
final class TestAdc implements Adc {
  final double[] volts = new double[2];
  int failuresLeft;

  @Override
  public double volts(int channel) {
    return failuresLeft > 0 && failuresLeft-- > 0 ? Double.NaN : volts[channel];
  }

  @Override
  public double stepVolts() {
    return 0.000125;
  }
}
