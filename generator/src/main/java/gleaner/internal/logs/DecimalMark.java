package gleaner.internal.logs;

/** What parts a number's whole from its fraction. The other mark may group thousands. */
enum DecimalMark {
  POINT,
  COMMA;

  static DecimalMark of(char mark) {
    return mark == '.' ? POINT : COMMA;
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }
}
