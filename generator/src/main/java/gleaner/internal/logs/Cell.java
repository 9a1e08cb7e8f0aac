package gleaner.internal.logs;

/** What a cell looks like. */
enum Cell {
  ABSENT,
  NUMBER,
  TIME,
  TEXT;

  static Cell of(String text) {
    if (digits(text) == 0) {
      return Figure.isPlaceholder(text) ? ABSENT : TEXT;
    }
    if (Figure.parse(text) != null) {
      return NUMBER;
    }
    if (MomentParser.parse(text) != null) {
      return TIME;
    }
    return Figure.isPlaceholder(text) ? ABSENT : TEXT;
  }

  static int digits(String text) {
    int digits = 0;
    for (int i = 0; i < text.length(); i++) {
      digits += Character.isDigit(text.charAt(i)) ? 1 : 0;
    }
    return digits;
  }

  boolean isData() {
    return this == NUMBER || this == TIME;
  }
}
