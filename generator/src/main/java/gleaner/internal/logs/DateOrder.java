package gleaner.internal.logs;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import org.jspecify.annotations.Nullable;

/** The order of the three numbers of a date. */
enum DateOrder {
  DMY,
  MDY,
  YMD;

  private static final int FIRST_SHORT_YEAR = 69;
  static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 2199;

  /** The date that the numbers make in this order, or null if they make none. */
  @Nullable LocalDate date(int first, int second, int third) {
    int year = this == YMD ? first : third;
    int month = this == MDY ? first : second;
    int day = this == YMD ? third : this == DMY ? first : second;
    if (year >= 0 && year < 100) {
      year += year < FIRST_SHORT_YEAR ? 2000 : 1900;
    }
    if (year < FIRST_YEAR || year > LAST_YEAR || month < 1 || month > 12) {
      return null;
    }
    boolean exists = day >= 1 && day <= Month.of(month).length(Year.isLeap(year));
    return exists ? LocalDate.of(year, month, day) : null;
  }
}
