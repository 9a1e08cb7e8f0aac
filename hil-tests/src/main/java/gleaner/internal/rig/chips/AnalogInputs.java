package gleaner.internal.rig.chips;

/** What is wired to an ADC. */
@FunctionalInterface
public interface AnalogInputs {
  /** The voltage at an input, counted from 0, at this moment. Asked once for each conversion. */
  double volts(int channel);
}
