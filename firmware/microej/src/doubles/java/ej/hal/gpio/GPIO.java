package ej.hal.gpio;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;

/** A test double of HAL's pins. Using one in the wrong mode fails the test. */
public final class GPIO {
  /** The two of HAL's modes that the application uses. */
  public enum Mode {
    ANALOG_INPUT,
    DIGITAL_OUTPUT
  }

  private static final Map<List<Integer>, Mode> MODES = new HashMap<>();
  private static ToIntFunction<List<Integer>> inputs = pin -> 0;
  private static BiConsumer<List<Integer>, Boolean> outputs = (pin, high) -> {};

  private GPIO() {}

  /** Not in the real class: resets the chip, and wires up its pins, each a port and a number. */
  public static void connect(
      ToIntFunction<List<Integer>> analog, BiConsumer<List<Integer>, Boolean> digital) {
    MODES.clear();
    inputs = analog;
    outputs = digital;
  }

  public static void setMode(int port, int pin, Mode mode) {
    MODES.put(List.of(port, pin), mode);
  }

  public static int getAnalogValue(int port, int pin) {
    return inputs.applyAsInt(inMode(port, pin, Mode.ANALOG_INPUT));
  }

  public static void setDigitalValue(int port, int pin, boolean value) {
    outputs.accept(inMode(port, pin, Mode.DIGITAL_OUTPUT), value);
  }

  private static List<Integer> inMode(int port, int pin, Mode mode) {
    List<Integer> key = List.of(port, pin);
    if (MODES.get(key) != mode) {
      throw new AssertionError("pin " + key + " is not in mode " + mode);
    }
    return key;
  }
}
