package gleaner.core;

/**
 * Memory that outlasts a power cut: banks 0 and 1, and a switch of one byte.
 *
 * <p>A cut may leave anything in the bank or switch that is being written, but must leave the other
 * two alone. On flash, each of the three therefore has pages of its own. A write that fails needs
 * no report, since {@link Banks} checks what it finds afterwards.
 */
public interface Storage {
  /** The size of the largest image that a bank holds. */
  short bankBytes();

  /**
   * What a bank holds now, in an array of at most 32,767 bytes. A table stays open on the array, so
   * only erasing or writing this same bank may change it.
   */
  byte[] bank(byte bank);

  /** Wipes a bank, so that it holds no image and can be written. */
  void erase(byte bank);

  /** Stores bytes in a bank. After an erase, each call continues where the last one ended. */
  void write(byte bank, short at, byte[] source, short offset, short length);

  /** The switch. Any value will do before it is first written. */
  byte readSwitch();

  /** Stores the switch, but not before all earlier writes are safe from a power cut. */
  void writeSwitch(byte value);
}
