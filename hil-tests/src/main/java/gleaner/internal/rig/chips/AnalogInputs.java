package gleaner.internal.rig.chips;

/** What is wired to an ADC. */
@FunctionalInterface
public interface AnalogInputs {
  /** The voltage at an input, counted from 0, at this moment. Asked once for each conversion. */
  double volts(int channel);

  /** Told when a result goes out on the bus, with the voltage that its code stands for. */
  default void readOut(int channel, double volts) {}
}
