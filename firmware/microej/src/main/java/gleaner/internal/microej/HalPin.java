package gleaner.internal.microej;

import ej.hal.gpio.GPIO;
import gleaner.node.OutputPin;

/** A digital output, which starts low. */
final class HalPin implements OutputPin {
  private final int port;
  private final int pin;

  HalPin(int port, int pin) {
    this.port = port;
    this.pin = pin;
    GPIO.setMode(port, pin, GPIO.Mode.DIGITAL_OUTPUT);
    GPIO.setDigitalValue(port, pin, false);
  }

  @Override
  public boolean set(boolean high) {
    try {
      GPIO.setDigitalValue(port, pin, high);
      return true;
    } catch (RuntimeException e) {
      return false;
    }
  }
}
