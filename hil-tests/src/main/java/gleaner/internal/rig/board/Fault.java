package gleaner.internal.rig.board;

/** What the rig can do to a node. */
public enum Fault {
  /** One transfer with the ADC fails. A retry must save the slot. */
  ADC_GLITCH(1),
  /** The ADC does not answer. */
  ADC_ABSENT(8),
  /** The store's input stays at one voltage. */
  STUCK_READING(48),
  /** The store's input is shorted to the supply. */
  IMPOSSIBLE_READING(4),
  /** One transfer with the radio, or one write to a line, fails. */
  RADIO_GLITCH(1),
  /** The radio does not answer, or none of its lines can be driven. */
  RADIO_ABSENT(8),
  /** The radio loses its supply early in the slot, often in mid-packet. */
  RADIO_RESET(1),
  /** The software is killed early in the slot, often in mid-packet, and starts again. */
  CRASH(1),
  /** The calendar is wrong by up to years and known to be unset, then is put right. */
  CLOCK_LOST(96);

  private final int longestSlots;

  Fault(int longestSlots) {
    this.longestSlots = longestSlots;
  }

  /** The most slots for which a random fault of this kind lasts. */
  int longestSlots() {
    return longestSlots;
  }
}
