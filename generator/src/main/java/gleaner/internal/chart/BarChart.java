package gleaner.internal.chart;

import java.util.ArrayList;
import java.util.List;

/** Named bars from zero, one to a row, each with its figure beside it. */
public final class BarChart {
  private record Bar(String name, double value, String figure, boolean stressed) {}

  private static final int ROW = 28;
  private static final int GAP = 6;
  private static final String MUTED = "#b4bec8";

  private final String title;
  private final List<Bar> bars = new ArrayList<>();

  /** The title stands above the bars, and should say what they measure. */
  public BarChart(String title) {
    this.title = title;
  }

  /** Adds a bar, in colour if it is stressed. A value below zero has no length. */
  public BarChart bar(String name, double value, String figure, boolean stressed) {
    double length = Double.isFinite(value) ? Math.max(0, value) : 0;
    bars.add(new Bar(Canvas.fitted(name, Canvas.WIDTH / 2.5), length, figure, stressed));
    return this;
  }

  /** One svg element, which is also a whole file. */
  public String svg() {
    double left = GAP + bars.stream().mapToDouble(b -> Canvas.widthOf(b.name)).max().orElse(0);
    double figures = bars.stream().mapToDouble(b -> Canvas.widthOf(b.figure)).max().orElse(0);
    double room = Canvas.WIDTH - left - figures - 2 * GAP;
    double longest = bars.stream().mapToDouble(Bar::value).reduce(Double.MIN_NORMAL, Math::max);
    Canvas canvas = new Canvas();
    canvas.text(2, 14, "start", Canvas.INK, Canvas.fitted(title, Canvas.WIDTH));
    double top = ROW;
    for (Bar bar : bars) {
      double length = room * (bar.value / longest);
      canvas.text(left - GAP, top + 14, "end", Canvas.INK, bar.name);
      canvas.box(left, top, length, ROW - 9, bar.stressed ? Canvas.colour(0) : MUTED);
      canvas.text(left + length + GAP, top + 14, "start", Canvas.INK, bar.figure);
      top += ROW;
    }
    return canvas.svg(title, top);
  }
}
