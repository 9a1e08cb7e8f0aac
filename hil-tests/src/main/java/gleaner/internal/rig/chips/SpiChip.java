package gleaner.internal.rig.chips;

import gleaner.node.SpiBus;

/** A chip on SPI. */
public interface SpiChip extends SpiBus {
  /** Throws {@link Misuse} unless the chip works in this mode and at this clock rate. */
  void checkBus(int mode, int hertz);
}
