package gleaner.internal.microej;

import ej.hal.gpio.GPIO;
import gleaner.node.Adc;

/** The chip's own converter. A channel is a pin of one port. */
final class HalAdc implements Adc {
  private final int port;
  private final double stepVolts;

  HalAdc(int port, double stepVolts) {
    this.port = port;
    this.stepVolts = stepVolts;
  }

  /** Makes a pin an analog input, and returns its channel. */
  int open(int pin) {
    GPIO.setMode(port, pin, GPIO.Mode.ANALOG_INPUT);
    return pin;
  }

  @Override
  public double volts(int channel) {
    try {
      int code = GPIO.getAnalogValue(port, channel);
      return code < 0 ? Double.NaN : code * stepVolts;
    } catch (RuntimeException e) {
      return Double.NaN;
    }
  }

  @Override
  public double stepVolts() {
    return stepVolts;
  }
}
