package gleaner.node;

/** An analog-to-digital converter with single-ended inputs. */
public interface Adc {
  /** Converts one input, counted from 0. Gives NaN if the chip does not answer as it should. */
  double volts(int channel);

  /** The volts between two neighbouring codes. */
  double stepVolts();
}
