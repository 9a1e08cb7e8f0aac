package gleaner.internal.logs;

/** What a cell looks like. */
enum Cell {
  ABSENT,
  NUMBER,
  TIME,
  TEXT;

  static Cell of(String text) {
    if (text.chars().noneMatch(Character::isDigit)) {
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

  boolean isData() {
    return this == NUMBER || this == TIME;
  }
}
