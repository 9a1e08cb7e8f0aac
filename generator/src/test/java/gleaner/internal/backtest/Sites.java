package gleaner.internal.backtest;

import gleaner.internal.scenario.Scenarios;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Random;

/** A small solar node and synthetic weather for it. */
public final class Sites {
  private Sites() {}

  /** Irradiance with a day, a year and clouds, the same on every call. */
  public static double sun(LocalDateTime time) {
    double height = Math.max(0, Math.sin(Math.PI * (time.getHour() - 6) / 12));
    double season = 0.6 - 0.4 * Math.cos(2 * Math.PI * time.getDayOfYear() / 365);
    double clouds = 0.4 + 0.6 * new Random(7919 * time.toLocalDate().toEpochDay()).nextDouble();
    return Math.rint(600 * height * season * clouds);
  }

  /** Writes sun.csv, of so many days from the start of 2021, and a scenario that reads it. */
  public static Path solar(Path folder, int days, String moreBattery, String moreHarvest) {
    Scenarios.hourly(folder.resolve("sun.csv"), "GHI (W/m2)", days, Sites::sun);
    return Scenarios.write(
        folder.resolve("node.toml"),
        """
        [horizon]
        slot = "2 h"
        period = "1 day"
        seasons = 2
        repeat = true
        [battery]
        capacity = "40 J"
        %s
        [harvest]
        log = "sun.csv"
        panel_area = "1 cm2"
        efficiency = 0.05
        %s
        [channel]
        model = "rayleigh"
        mean = 1.0
        levels = 6
        [radio]
        unit = "2 J"
        """
            .formatted(moreBattery, moreHarvest));
  }
}
