package gleaner.node;

/**
 * Says when slots start and what they are called.
 *
 * <p>Each start is worked out from the grid of slots since 1970, not from the end of the slot
 * before, so lateness does not add up. The wait is on the monotonic clock, so however the calendar
 * jumps, the next slot comes after a half to one and a half lengths.
 */
final class Schedule {
  private static final long DAY_MILLIS = 86400000;

  private final Clock clock;
  private long lengthMillis;
  private long dueMicros;

  Schedule(Clock clock) {
    this.clock = clock;
  }

  /** The start of the next slot. A new length moves it to the next point of that length's grid. */
  long dueMicros(long slotMillis) {
    if (slotMillis != lengthMillis) {
      lengthMillis = slotMillis;
      long utc = clock.utcMillis();
      dueMicros = clock.micros() + 1000 * (slotMillis - floorMod(utc, slotMillis));
    }
    return dueMicros;
  }

  /** Fills in the times of the slot that starts about now, and plans the next. */
  void begin(Slot slot, long slotMillis, int slotsInPeriod) {
    long utc = clock.utcMillis();
    long now = clock.micros();
    long lengthMicros = 1000 * slotMillis;
    slot.clockTrusted = clock.isTrusted();
    if (slot.clockTrusted) {
      long lateMillis = offGrid(utc, slotMillis);
      slot.startMicros = now - 1000 * lateMillis;
    } else {
      long planned = slotMillis == lengthMillis ? dueMicros : now;
      slot.startMicros = now - offGrid(now - planned, lengthMicros);
    }
    slot.utcMillis = utc - offGrid(utc, slotMillis);
    slot.lengthMillis = slotMillis;
    slot.number = (short) (floorMod(slot.utcMillis / slotMillis, slotsInPeriod) + 1);
    slot.day = dayOfYear(slot.utcMillis);
    lengthMillis = slotMillis;
    dueMicros = slot.startMicros + lengthMicros;
  }

  /** The signed distance from the nearest multiple of {@code step}. */
  private static long offGrid(long value, long step) {
    return floorMod(value + step / 2, step) - step / 2;
  }

  /** The Gregorian day of the year, from 1. */
  static short dayOfYear(long utcMillis) {
    // Count from 1601, the start of a 400-year cycle, in which leap days fall last in each part.
    long days = (utcMillis - floorMod(utcMillis, DAY_MILLIS)) / DAY_MILLIS + 134774;
    int day = (int) floorMod(days, 146097);
    day -= Math.min(day / 36524, 3) * 36524;
    day %= 1461;
    day -= Math.min(day / 365, 3) * 365;
    return (short) (day + 1);
  }

  static long floorMod(long value, long divisor) {
    long rest = value % divisor;
    return rest < 0 ? rest + divisor : rest;
  }
}
