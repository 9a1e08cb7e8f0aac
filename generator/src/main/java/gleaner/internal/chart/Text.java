package gleaner.internal.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Words and numbers for people to read. */
public final class Text {
  private Text() {}

  /** Text that stays text in an HTML or XML element, or in a quoted attribute. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if ("<>&\"'".indexOf(c) >= 0) {
                safe.append("&#").append(c).append(';');
              } else {
                safe.appendCodePoint(isAllowedInXml(c) ? c : 0xFFFD);
              }
            });
    return safe.toString();
  }

  /** Three significant digits, or all of a larger whole number: 0.0123, 45.6, 78,901. */
  public static String number(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value) || size >= 1e12 || (size > 0 && size < 1e-6)) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return size >= 999.5 ? String.format(Locale.ROOT, "%,.0f", value) : rounded(value, 3);
  }

  /** A fraction as a percentage with this many decimals. */
  public static String percent(double fraction, int decimals) {
    double shown = 100 * fraction;
    boolean roundsToZero = Math.abs(shown) < Math.pow(10, -decimals) / 2;
    return String.format(Locale.ROOT, "%." + decimals + "f%%", roundsToZero ? 0 : shown);
  }

  /** This many significant digits, without an exponent. */
  public static String rounded(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }

  private static boolean isAllowedInXml(int c) {
    boolean control = c < ' ' && c != '\n' && c != '\t';
    return !control && Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
  }
}
