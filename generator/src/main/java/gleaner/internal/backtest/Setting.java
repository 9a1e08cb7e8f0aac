package gleaner.internal.backtest;

import java.util.Arrays;

/** The position of every knob in every season. Immutable. */
final class Setting {
  private final double[][] byKnob;

  private Setting(double[][] byKnob) {
    this.byKnob = byKnob;
  }

  static Setting usual(int seasons) {
    Setting setting = new Setting(new double[Knob.values().length][seasons]);
    for (Knob knob : Knob.values()) {
      Arrays.fill(setting.row(knob), knob.candidates().get(0));
    }
    return setting;
  }

  double get(Knob knob, int season) {
    return row(knob)[season];
  }

  Setting with(Knob knob, double allYear) {
    double[] bySeason = new double[row(knob).length];
    Arrays.fill(bySeason, allYear);
    return with(knob, bySeason);
  }

  Setting with(Knob knob, double[] bySeason) {
    Setting changed =
        new Setting(Arrays.stream(byKnob).map(double[]::clone).toArray(double[][]::new));
    System.arraycopy(bySeason, 0, changed.row(knob), 0, bySeason.length);
    return changed;
  }

  @SuppressWarnings("EnumOrdinal")
  private double[] row(Knob knob) {
    return byKnob[knob.ordinal()];
  }
}
