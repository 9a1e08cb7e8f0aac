package gleaner.internal.chart;

import java.util.Locale;

/** An SVG drawing of a fixed width. It is narrow, so that its text survives a phone's screen. */
final class Canvas {
  static final int WIDTH = 420;
  static final int LINE = 18;
  static final String INK = "#1f2933";
  static final String FAINT_INK = "#56616c";
  static final String GRID = "#e3e7eb";

  /** Okabe and Ito's colours, which stay apart under colour blindness. */
  private static final String[] PALETTE = {
    "#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#555555"
  };

  private static final double CHARACTER_WIDTH = 8.1;

  private final StringBuilder body = new StringBuilder();

  static String colour(int series) {
    return PALETTE[series % PALETTE.length];
  }

  /** A generous guess at the room that a text takes. */
  static double widthOf(String text) {
    return CHARACTER_WIDTH * text.length();
  }

  /** The text, cut short if it would take more than this room. */
  static String fitted(String text, double room) {
    return widthOf(text) <= room
        ? text
        : text.substring(0, (int) (room / CHARACTER_WIDTH) - 1) + "…";
  }

  /** A point of a path. */
  static String point(double x, double y) {
    return Math.round(10 * x) / 10.0 + " " + Math.round(10 * y) / 10.0;
  }

  /** Writes on a baseline. The anchor is "start", "middle" or "end". */
  void text(double x, double y, String anchor, String colour, String text) {
    add(
        "<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>",
        x, y, anchor, colour, Text.escape(text));
  }

  void box(double x, double y, double width, double height, String colour) {
    add(
        "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='%s'/>",
        x, y, width, height, colour);
  }

  void dot(double x, double y, String colour) {
    add("<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>", x, y, colour);
  }

  void stroke(String path, String colour, double width, boolean dashed) {
    add(
        "<path d='%s' fill='none' stroke='%s' stroke-width='%.1f' stroke-linejoin='round'%s/>",
        path, colour, width, dashed ? " stroke-dasharray='5 3'" : "");
  }

  void rule(double x1, double y1, double x2, double y2, String colour) {
    stroke("M" + point(x1, y1) + "L" + point(x2, y2), colour, 1, false);
  }

  /** The finished drawing. Its title is what a screen reader says. */
  String svg(String title, double height) {
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$d %2$.0f' width='%1$d' \
        height='%2$.0f' role='img' font-family='system-ui, sans-serif' font-size='13'>
        <title>%3$s</title>
        <rect width='100%%' height='100%%' fill='#fff'/>
        %4$s</svg>
        """,
        WIDTH,
        height,
        Text.escape(title),
        body);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String element, Object... values) {
    body.append(String.format(Locale.ROOT, element, values)).append('\n');
  }
}
