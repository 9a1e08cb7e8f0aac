package gleaner.internal.logs;

import static java.util.Map.entry;

import gleaner.input.InputException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Time zones, as files and users name them. */
final class Zones {
  /** Names that stand for one offset, in hours. CST is North America's, as in its weather data. */
  private static final Map<String, Double> ABBREVIATIONS =
      Map.ofEntries(
          entry("z", 0.0),
          entry("utc", 0.0),
          entry("gmt", 0.0),
          entry("wet", 0.0),
          entry("west", 1.0),
          entry("bst", 1.0),
          entry("cet", 1.0),
          entry("mez", 1.0),
          entry("cest", 2.0),
          entry("mesz", 2.0),
          entry("eet", 2.0),
          entry("sast", 2.0),
          entry("eest", 3.0),
          entry("msk", 3.0),
          entry("awst", 8.0),
          entry("jst", 9.0),
          entry("kst", 9.0),
          entry("acst", 9.5),
          entry("aest", 10.0),
          entry("aedt", 11.0),
          entry("nzst", 12.0),
          entry("nzdt", 13.0),
          entry("edt", -4.0),
          entry("est", -5.0),
          entry("cdt", -5.0),
          entry("cst", -6.0),
          entry("mdt", -6.0),
          entry("mst", -7.0),
          entry("pdt", -7.0),
          entry("pst", -8.0),
          entry("akdt", -8.0),
          entry("akst", -9.0),
          entry("hst", -10.0));

  private static final String HOURS = "(\\d\\d?(?:[.,]\\d+)?)(?::?([0-5]\\d))?";
  private static final Pattern OFFSET = Pattern.compile("(?:utc|gmt)? *([+-]?) *" + HOURS);
  private static final Pattern MENTION =
      Pattern.compile("(?:utc|gmt) *[+-] *" + HOURS + "|[a-z]+/[a-z_/]+|[a-z]{3,}");
  private static final int FARTHEST_HOURS = 14;

  private Zones() {}

  static ZoneId require(String text) {
    return parse(text)
        .orElseThrow(
            () ->
                new InputException(
                    "'" + text + "' is no time zone. Write it like UTC, UTC-7 or Europe/Dublin."));
  }

  /** An abbreviation, an offset in hours or a region. */
  static Optional<ZoneId> parse(String text) {
    String name = plain(text);
    Optional<ZoneId> fixed = abbreviation(name).map(ZoneId.class::cast);
    if (fixed.isPresent()) {
      return fixed;
    }
    Matcher offset = OFFSET.matcher(name);
    if (offset.matches()) {
      double hours = Double.parseDouble(offset.group(2).replace(',', '.'));
      hours += offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)) / 60.0;
      return hours > FARTHEST_HOURS
          ? Optional.empty()
          : Optional.of(ofHours(offset.group(1).equals("-") ? -hours : hours));
    }
    return name.contains("/")
        ? ZoneId.getAvailableZoneIds().stream()
            .filter(name::equalsIgnoreCase)
            .findAny()
            .map(ZoneId::of)
        : Optional.empty();
  }

  /** The first zone that a heading such as "Time (GMT-04:00)" mentions. */
  static Optional<ZoneId> mentionedIn(String text) {
    return MENTION
        .matcher(plain(text))
        .results()
        .flatMap(mention -> parse(mention.group()).stream())
        .findFirst();
  }

  static Optional<ZoneOffset> abbreviation(String word) {
    return Optional.ofNullable(ABBREVIATIONS.get(word)).map(Zones::ofHours);
  }

  static String describe(ZoneId zone) {
    if (zone instanceof ZoneOffset offset) {
      return offset.getTotalSeconds() == 0 ? "UTC" : "UTC" + offset.getId();
    }
    return zone.getId();
  }

  private static ZoneOffset ofHours(double hours) {
    return ZoneOffset.ofTotalSeconds((int) Math.round(hours * Durations.HOUR));
  }

  private static String plain(String text) {
    return text.strip().toLowerCase(Locale.ROOT).replace('−', '-');
  }
}
