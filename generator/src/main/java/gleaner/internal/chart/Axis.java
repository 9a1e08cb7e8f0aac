package gleaner.internal.chart;

import java.util.Map;

/**
 * What an axis shows. Its range follows the data unless it is fixed.
 *
 * @param low the fixed lower end, or NaN
 * @param high the fixed upper end, or NaN
 * @param ticks the marks by position, or none for round numbers
 */
public record Axis(
    String label, boolean logarithmic, double low, double high, Map<Double, String> ticks) {
  /** A linear axis. */
  public static Axis of(String label) {
    return new Axis(label, false, Double.NaN, Double.NaN, Map.of());
  }

  /** Makes it logarithmic. Points that are not positive are left out. */
  public Axis log() {
    return new Axis(label, true, low, high, ticks);
  }

  public Axis fromZero() {
    return between(0, high);
  }

  public Axis between(double from, double to) {
    return new Axis(label, logarithmic, from, to, ticks);
  }

  public Axis withTicks(Map<Double, String> names) {
    return new Axis(label, logarithmic, low, high, names);
  }

  boolean canShow(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }
}
