package gleaner.internal.scenario;

import static gleaner.internal.settings.Dimension.AREA;
import static gleaner.internal.settings.Dimension.POWER;

import gleaner.internal.logs.HarvestLog;
import gleaner.internal.settings.Section;
import gleaner.internal.settings.Value;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Turns a log's values into the watts that reach the store. */
public final class Panel {
  static final List<String> KEYS =
      List.of("panel_area", "panel_power", "efficiency", "lumens_per_watt", "scale");

  /** The irradiance at which a panel's power is rated, in W/m2. */
  private static final double RATED_IRRADIANCE = 1000;

  /** The lux that one W/m2 of daylight gives. */
  public static final double DAYLIGHT_LUMENS_PER_WATT = 120;

  private final Section section;
  private final Optional<String> size;
  private final double squareMetres;
  private final double efficiency;
  private final double lumensPerWatt;
  private final double scale;

  Panel(Section section) {
    this.section = section;
    size = section.oneOf(List.of("panel_area", "panel_power"));
    squareMetres =
        section
            .find("panel_power")
            .map(power -> power.positive(POWER) / RATED_IRRADIANCE)
            .or(() -> section.find("panel_area").map(area -> area.positive(AREA)))
            .orElse(0.0);
    Optional<Value> given =
        section.has("panel_area")
            ? Optional.of(section.get("efficiency"))
            : section.find("efficiency");
    efficiency = given.map(Value::fraction).orElse(1.0);
    lumensPerWatt =
        section.find("lumens_per_watt").map(v -> v.number(1, 683)).orElse(DAYLIGHT_LUMENS_PER_WATT);
    scale = section.find("scale").map(value -> value.number(0, Double.MAX_VALUE)).orElse(1.0);
  }

  /** The watts for each unit of the log's values. */
  double watts(HarvestLog log, List<String> warnings) {
    if (log.isAtStore()) {
      return 1;
    }
    if (log.kind() == HarvestLog.Kind.POWER) {
      size.ifPresent(
          key ->
              warnings.add(
                  "%s: it holds power, not light, so %s and efficiency do not apply. Set scale to resize it."
                      .formatted(log.reading().file(), key)));
      return scale * (size.isPresent() ? 1 : efficiency);
    }
    if (size.isEmpty()) {
      throw section.fault(
          "%s holds %s, which needs a panel. Add panel_area and efficiency, or panel_power."
              .formatted(log.reading().file(), log.kind().name().toLowerCase(Locale.ROOT)));
    }
    double irradiance = log.kind() == HarvestLog.Kind.ILLUMINANCE ? 1 / lumensPerWatt : 1;
    return scale * efficiency * squareMetres * irradiance;
  }
}
