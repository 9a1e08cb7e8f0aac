package gleaner.node;

/**
 * A transmitter that is driven by pins. The level lines show {@link Slot#levelCode} in binary, then
 * the key line is high for the packet's time on air, then all go low.
 */
public final class KeyedLink implements Link {
  private final Clock clock;
  private final RssiLine rssi;
  private final OutputPin key;
  private final OutputPin[] levelLines;
  private final DutyCycle duty;
  private boolean resting;

  /** Takes the level lines with the least significant first. */
  public KeyedLink(
      Clock clock, RssiLine rssi, OutputPin key, OutputPin[] levelLines, DutyCycle duty) {
    this.clock = clock;
    this.rssi = rssi;
    this.key = key;
    this.levelLines = levelLines;
    this.duty = duty;
  }

  @Override
  public boolean sense(Slot slot) {
    return rssi.sense(slot);
  }

  @Override
  public boolean send(Slot slot) {
    if (slot.levelCode >> levelLines.length != 0) {
      slot.faults |= Slot.UNKNOWN_SETTING;
      return false;
    }
    if (!rest()) {
      slot.faults |= Slot.RADIO_FAILED;
      return false;
    }
    resting = false;
    if (!show(slot.levelCode)) {
      slot.faults |= Slot.RADIO_FAILED;
      return false;
    }
    if (!duty.take(slot.level.airtimeMicros)) {
      slot.faults |= Slot.OVER_DUTY;
      return false;
    }
    long endMicros = clock.micros() + slot.level.airtimeMicros;
    if (!drive(key, true)) {
      slot.faults |= Slot.RADIO_FAILED;
      return false;
    }
    clock.sleepUntil(endMicros);
    slot.faults |= rest() ? 0 : Slot.RADIO_FAILED;
    return true;
  }

  @Override
  public boolean rest() {
    if (!resting) {
      boolean unkeyed = drive(key, false);
      resting = show(0) && unkeyed;
    }
    return resting;
  }

  private boolean show(int code) {
    boolean shown = true;
    for (int i = 0; i < levelLines.length; i++) {
      shown &= drive(levelLines[i], ((code >> i) & 1) != 0);
    }
    return shown;
  }

  private static boolean drive(OutputPin pin, boolean high) {
    for (int attempt = 0; attempt < Readings.ATTEMPTS; attempt++) {
      if (pin.set(high)) {
        return true;
      }
    }
    return false;
  }
}
