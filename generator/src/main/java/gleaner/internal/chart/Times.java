package gleaner.internal.chart;

import gleaner.model.Year;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.Locale;

/** Names for lengths of time and parts of the year. */
public final class Times {
  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);
  private static final int COMMON_YEAR = 2001;

  private Times() {}

  /** A number of slots as a time, unless slots have no length. */
  public static String duration(int slots, long slotMillis) {
    double seconds = slots * (slotMillis / 1000.0);
    if (slotMillis == 0) {
      return Text.number(slots) + (slots == 1 ? " slot" : " slots");
    }
    if (seconds < 3600) {
      return seconds < 60 ? Text.number(seconds) + " s" : Text.number(seconds / 60) + " min";
    }
    return seconds < 48 * 3600
        ? Text.number(seconds / 3600) + " h"
        : Text.number(seconds / 86_400) + " days";
  }

  /** A month, counted from 0. */
  public static String month(int index) {
    return Month.of(index + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }

  /** A season, counted from 0. */
  public static String season(Year year, int index) {
    int count = year.seasons().size();
    if (count == 1 || count == 12) {
      return count == 1 ? "All year" : month(index);
    }
    return day(year.firstDay(index)) + " to " + day(Year.lastDay(index, count));
  }

  private static String day(int ofYear) {
    return DAY.format(LocalDate.ofYearDay(COMMON_YEAR, ofYear));
  }
}
