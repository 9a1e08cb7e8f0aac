package gleaner.internal.logs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the delimiter, the header and the first row of data in the opening lines of a file. */
final class Layout {
  /** Enough to get past any preamble. */
  private static final int OPENING_ROWS = 200;

  /** Few enough to try every delimiter on. */
  private static final int TRIAL_LINES = 40;

  /** Dates and sentences hold spaces too, so spaces must explain this much more of the text. */
  private static final double SPACE_HANDICAP = 0.25;

  /** A preamble may hold a longer table of plain numbers than a short log has dated rows. */
  private static final int DATED_WEIGHT = 10;

  private static final int MOST_HEADER_ROWS = 3;

  final Delimiter delimiter;
  private final List<Row> rows;
  private final List<List<Cell>> kinds;
  private final List<Cell> shape;
  private final int firstData;
  private final int header;

  Layout(List<Lines.Line> lines) {
    delimiter = delimiter(trial(lines));
    rows =
        lines.stream()
            .map(line -> new Row(line.number(), delimiter.split(line.text())))
            .filter(row -> row.width() > 0)
            .toList();
    kinds =
        rows.stream()
            .limit(OPENING_ROWS)
            .map(row -> row.cells().stream().map(Cell::of).toList())
            .toList();
    shape = shape();
    firstData = findFirstData();
    header = findHeader();
  }

  /** The rows above the header. */
  List<Row> preamble() {
    return rows.subList(0, header < 0 ? firstData : header);
  }

  List<Row> data() {
    return rows.subList(firstData, rows.size());
  }

  /** The header's names, each with the unit from a row below it; empty without a header. */
  List<String> names() {
    if (header < 0) {
      return List.of();
    }
    List<String> names = new ArrayList<>(rows.get(header).cells());
    names.set(0, names.get(0).replaceFirst("^(#+|//|%) *(?=\\p{L})", ""));
    if (delimiter == Delimiter.SPACE) {
      mendSpacedNames(names);
    }
    for (Row below : rows.subList(header + 1, firstData)) {
      for (int i = 0; i < names.size(); i++) {
        if (Unit.find(below.cell(i)).isPresent() || Zones.mentionedIn(below.cell(i)).isPresent()) {
          names.set(i, names.get(i) + " (" + below.cell(i).replaceAll("[()\\[\\]]", "") + ")");
        }
      }
    }
    return names.subList(0, new Row(0, names).width());
  }

  /** Drops a comment mark, and gives a bracketed unit back to the name before it. */
  private static void mendSpacedNames(List<String> names) {
    if (names.get(0).matches("#+|//|%")) {
      names.remove(0);
    }
    for (int i = names.size() - 1; i > 0; i--) {
      if (names.get(i).matches("[(\\[].*")) {
        names.set(i - 1, names.get(i - 1) + " " + names.remove(i));
      }
    }
  }

  /** An even spread of the lines, so that a preamble has no more than its share of them. */
  private static List<Lines.Line> trial(List<Lines.Line> lines) {
    int count = Math.min(lines.size(), TRIAL_LINES);
    return IntStream.range(0, count).mapToObj(i -> lines.get(i * lines.size() / count)).toList();
  }

  private static Delimiter delimiter(List<Lines.Line> lines) {
    Delimiter best = Delimiter.NONE;
    double bestShare = 0;
    for (Delimiter delimiter : Delimiter.values()) {
      double share = dataShare(delimiter, lines);
      double handicap = delimiter == Delimiter.SPACE && bestShare > 0 ? SPACE_HANDICAP : 0;
      if (share > bestShare + handicap) {
        best = delimiter;
        bestShare = share;
      }
    }
    return best;
  }

  /** The share of the digits that end up in numbers and times, in rows of one width. */
  private static double dataShare(Delimiter delimiter, List<Lines.Line> lines) {
    Map<Integer, Integer> byWidth = new HashMap<>();
    double all = 1;
    for (Lines.Line line : lines) {
      all += Cell.digits(line.text());
      List<String> cells = delimiter.split(line.text());
      if (cells.size() > 1 || delimiter == Delimiter.NONE) {
        int digits =
            cells.stream().filter(cell -> Cell.of(cell).isData()).mapToInt(Cell::digits).sum();
        byWidth.merge(cells.size(), digits, Integer::sum);
      }
    }
    return byWidth.values().stream().max(Comparator.naturalOrder()).orElse(0) / all;
  }

  /** What each column usually holds, in the most common sort of row. */
  private List<Cell> shape() {
    Map<List<Integer>, List<List<Cell>>> sorts = new LinkedHashMap<>();
    for (List<Cell> row : kinds) {
      if (row.contains(Cell.NUMBER) || row.contains(Cell.TIME)) {
        List<Integer> sort = List.of(row.indexOf(Cell.TIME), row.size());
        sorts.computeIfAbsent(sort, unused -> new ArrayList<>()).add(row);
      }
    }
    List<List<List<Cell>>> lastFirst = new ArrayList<>(sorts.values());
    Collections.reverse(lastFirst);
    List<List<Cell>> usual =
        lastFirst.stream().max(Comparator.comparingInt(Layout::weight)).orElse(List.of(List.of()));
    return IntStream.range(0, usual.get(0).size()).mapToObj(i -> usualCell(usual, i)).toList();
  }

  private static int weight(List<List<Cell>> sort) {
    boolean dated =
        sort.get(0).contains(Cell.TIME)
            && sort.stream().filter(row -> row.contains(Cell.NUMBER)).count() > 1;
    return sort.size() * (dated ? DATED_WEIGHT : 1);
  }

  private static Cell usualCell(List<List<Cell>> rows, int column) {
    List<Cell> cells = rows.stream().map(row -> row.get(column)).toList();
    return List.of(Cell.TIME, Cell.NUMBER, Cell.TEXT).stream()
        .filter(cells::contains)
        .max(Comparator.comparingInt(kind -> Collections.frequency(cells, kind)))
        .orElse(Cell.ABSENT);
  }

  private int findFirstData() {
    for (int i = 0; i < kinds.size(); i++) {
      // A title may look like data, but then the header is still to come.
      boolean title =
          i + 2 < kinds.size()
              && isHeading(i + 1)
              && fits(kinds.get(i + 2))
              && (i == 0 || !rows.get(i - 1).cells().equals(rows.get(i + 1).cells()))
              && rows.get(i + 1).cells().stream().anyMatch(TimeColumns::isTimeName);
      if (fits(kinds.get(i)) && !title && !rows.get(i).cell(0).startsWith("#")) {
        return i;
      }
    }
    return rows.size();
  }

  private boolean fits(List<Cell> row) {
    int time = shape.indexOf(Cell.TIME);
    if (time >= 0 && time < row.size() && row.get(time) == Cell.TIME) {
      return row.size() > 1 || shape.size() == 1;
    }
    int numbers = 0;
    int misfits = 0;
    for (int i = 0; i < Math.min(row.size(), shape.size()); i++) {
      numbers += shape.get(i) == Cell.NUMBER && row.get(i) == Cell.NUMBER ? 1 : 0;
      misfits += shape.get(i) == Cell.NUMBER && row.get(i) == Cell.TEXT ? 1 : 0;
    }
    int first = shape.indexOf(Cell.NUMBER);
    return time < 0
        && numbers > 4 * misfits
        && 2 * row.size() > shape.size()
        && row.get(first) != Cell.TEXT;
  }

  private boolean isHeading(int index) {
    List<Cell> row = kinds.get(index);
    int words = Collections.frequency(row, Cell.TEXT);
    int columns = shape.size() - Collections.frequency(shape, Cell.ABSENT);
    return words > row.stream().filter(Cell::isData).count()
        && !row.contains(Cell.TIME)
        && rows.get(index).width() >= Math.min(columns, Math.max(2, (columns + 1) / 2));
  }

  /**
   * Of the rows just above the data, the one most like names: not units, not a title. The search
   * ends at a row that names a time and is not one of units.
   */
  private int findHeader() {
    int best = -1;
    long bestScore = -1;
    int tried = 0;
    for (int i = Math.min(firstData, kinds.size()) - 1; i >= 0 && tried < MOST_HEADER_ROWS; i--) {
      if (isHeading(i)) {
        tried++;
        long score = likenessToNames(rows.get(i));
        if (best < 0 || score > bestScore) {
          best = i;
          bestScore = score;
        }
        if (rows.get(i).cells().stream().anyMatch(TimeColumns::isTimeName)
            && rows.get(i).cells().stream().allMatch(cell -> Unit.find(cell).isEmpty())) {
          break;
        }
      }
    }
    return best;
  }

  /** Counts the names that stand over data, less those that stand over nothing. */
  private long likenessToNames(Row row) {
    long score = row.cells().stream().anyMatch(TimeColumns::isTimeName) ? shape.size() : 0;
    for (int i = 0; i < row.width(); i++) {
      if (!row.cell(i).isEmpty() && Unit.find(row.cell(i)).isEmpty()) {
        score += i < shape.size() && shape.get(i) != Cell.ABSENT ? 1 : -1;
      }
    }
    return score;
  }
}
