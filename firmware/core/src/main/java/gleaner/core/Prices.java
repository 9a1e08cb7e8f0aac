package gleaner.core;

/** Interpolates the price of stored energy between the knots of one plan. */
final class Prices {
  // Java Card keeps fields in persistent memory, so what changes with a decision is in an array.
  private static final short BASE = 0;
  private static final short STEP = 1;
  private static final short WIDTH = 2;
  private static final short PRICES_AT = 3;
  private static final short PLANE_SIZE = 4;
  private static final short EARLY_ROW = 5;
  private static final short LATE_ROW = 6;
  private static final short SLOT_FRACTION = 7;
  private static final short COLUMNS_AT = 8;
  private static final short COLUMNS = 9;
  private static final short COLUMN_WIDTH = 10;
  private static final short LOW_COLUMN = 11;
  private static final short BATTERY_FRACTION = 12;

  static final short SCRATCH_LENGTH = 13;

  private final short[] scratch;

  Prices(short[] scratch) {
    this.scratch = scratch;
  }

  /** Moves to a day of the year and a slot, which counts from 0 and lies inside the table. */
  void seekSlot(byte[] image, short day, short slot) {
    short plan = Layout.plansAt(image);
    while (day > Bytes.word(image, (short) (plan + Format.PLAN_LAST_DAY_AT))) {
      plan = (short) (plan + Bytes.word(image, plan));
    }
    short rows = Layout.slotKnots(image, plan);
    short columns = Layout.batteryKnots(image, plan);
    scratch[BASE] = Bytes.word(image, (short) (plan + Format.PLAN_BASE_AT));
    scratch[STEP] = Bytes.unsigned(image, (short) (plan + Format.PLAN_STEP_AT));
    scratch[WIDTH] = Layout.priceWidth(image);
    scratch[PRICES_AT] = Layout.pricesAt(image, plan);
    scratch[PLANE_SIZE] = (short) (rows * columns);
    scratch[COLUMNS_AT] = Layout.batteryKnotsAt(image, plan);
    scratch[COLUMNS] = columns;
    scratch[COLUMN_WIDTH] = Layout.batteryKnotWidth(image);

    short knots = (short) (plan + Format.PLAN_HEADER_BYTES);
    short width = Layout.slotKnotWidth(image);
    short late = Bytes.rank(image, knots, width, rows, slot);
    short early = (short) (late - 1);
    boolean repeats = Layout.has(image, Format.REPEATS);
    if (late == 0) {
      early = repeats ? (short) (rows - 1) : 0;
    } else if (late == rows) {
      late = repeats ? 0 : early;
    }
    short slots = Bytes.word(image, Format.SLOTS_AT);
    short from = Bytes.entry(image, knots, width, early);
    short to = Bytes.entry(image, knots, width, late);
    scratch[EARLY_ROW] = (short) (early * columns);
    scratch[LATE_ROW] = (short) (late * columns);
    scratch[SLOT_FRACTION] =
        early == late
            ? 0
            : FixedPoint.fraction(onwards(from, slot, slots), onwards(from, to, slots));
  }

  /** Moves to a battery level, in quanta, within the slot last sought. */
  void seekBattery(byte[] image, short battery) {
    short knots = scratch[COLUMNS_AT];
    short width = scratch[COLUMN_WIDTH];
    short shift = image[Format.BATTERY_SHIFT_AT];
    short high = Bytes.rank(image, knots, width, scratch[COLUMNS], (short) (battery >> shift));
    short low = high == 0 ? 0 : (short) (high - 1);
    short fraction = 0;
    if (high > 0 && high < scratch[COLUMNS]) {
      short from = (short) (Bytes.entry(image, knots, width, low) << shift);
      short to = (short) (Bytes.entry(image, knots, width, high) << shift);
      fraction = FixedPoint.fraction((short) (battery - from), (short) (to - from));
    }
    scratch[LOW_COLUMN] = low;
    scratch[BATTERY_FRACTION] = fraction;
  }

  /** The price level in one plane, at the slot and battery last sought. */
  short level(byte[] image, short plane) {
    short column = (short) (plane * scratch[PLANE_SIZE] + scratch[LOW_COLUMN]);
    short low = inColumn(image, column);
    short fraction = scratch[BATTERY_FRACTION];
    return fraction == 0
        ? low
        : FixedPoint.between(low, inColumn(image, (short) (column + 1)), fraction);
  }

  private short inColumn(byte[] image, short column) {
    return FixedPoint.between(
        atKnot(image, (short) (column + scratch[EARLY_ROW])),
        atKnot(image, (short) (column + scratch[LATE_ROW])),
        scratch[SLOT_FRACTION]);
  }

  private short atKnot(byte[] image, short index) {
    short code = Bytes.entry(image, scratch[PRICES_AT], scratch[WIDTH], index);
    return (short) (scratch[BASE] + code * scratch[STEP]);
  }

  /** The slots from one to another, going forwards round the period. */
  private static short onwards(short from, short to, short slots) {
    return (short) (to >= from ? to - from : to - from + slots);
  }
}
