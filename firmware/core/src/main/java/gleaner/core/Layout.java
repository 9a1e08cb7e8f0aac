package gleaner.core;

/** Where the parts of an image lie, worked out from its header. */
final class Layout {
  private Layout() {}

  static boolean has(byte[] image, byte flag) {
    return (byte) (image[Format.FLAGS_AT] & flag) != 0;
  }

  static short states(byte[] image) {
    return Bytes.unsigned(image, Format.STATES_AT);
  }

  /** The actions in the menu: none under the log rule. */
  static short menuSize(byte[] image) {
    return has(image, Format.MENU) ? Bytes.word(image, Format.ACTIONS_AT) : 0;
  }

  static short statePlanes(byte[] image) {
    return has(image, Format.BY_STATE) ? states(image) : 1;
  }

  static short actionPlanes(byte[] image) {
    return has(image, Format.BY_ACTION) ? menuSize(image) : 1;
  }

  static short scoreWidth(byte[] image) {
    return has(image, (byte) (Format.WIDE | Format.WIDE_SCORES)) ? (short) 2 : (short) 1;
  }

  static short priceWidth(byte[] image) {
    return has(image, Format.WIDE) ? (short) 2 : (short) 1;
  }

  static short slotKnotWidth(byte[] image) {
    return Bytes.word(image, Format.SLOTS_AT) > 256 ? (short) 2 : (short) 1;
  }

  static short topBatteryKnot(byte[] image) {
    return (short) (Bytes.word(image, Format.CAPACITY_AT) >> image[Format.BATTERY_SHIFT_AT]);
  }

  static short batteryKnotWidth(byte[] image) {
    return topBatteryKnot(image) > 255 ? (short) 2 : (short) 1;
  }

  static short actionsAt(byte[] image) {
    return (short) (Format.HEADER_BYTES + 2 * (states(image) - 1));
  }

  static short scoresAt(byte[] image) {
    return (short) (actionsAt(image) + Format.ACTION_BYTES * menuSize(image));
  }

  static short plansAt(byte[] image) {
    return (short) (scoresAt(image) + states(image) * menuSize(image) * scoreWidth(image));
  }

  static short slotKnots(byte[] image, short plan) {
    return Bytes.unsigned(image, (short) (plan + Format.PLAN_SLOT_KNOTS_AT));
  }

  static short batteryKnots(byte[] image, short plan) {
    return Bytes.unsigned(image, (short) (plan + Format.PLAN_BATTERY_KNOTS_AT));
  }

  static short batteryKnotsAt(byte[] image, short plan) {
    return (short)
        (plan + Format.PLAN_HEADER_BYTES + slotKnots(image, plan) * slotKnotWidth(image));
  }

  static short pricesAt(byte[] image, short plan) {
    return (short)
        (batteryKnotsAt(image, plan) + batteryKnots(image, plan) * batteryKnotWidth(image));
  }
}
