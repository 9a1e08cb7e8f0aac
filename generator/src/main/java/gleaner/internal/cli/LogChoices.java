package gleaner.internal.cli;

import gleaner.input.InputException;
import gleaner.internal.logs.LogOptions;
import gleaner.internal.scenario.LogSource;
import gleaner.internal.scenario.Replacements;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The logs named on a command line, and how to read them. A picocli mixin. */
final class LogChoices {
  @Option(
      names = "--harvest",
      paramLabel = "LOG",
      description = "Use this harvest log. --column, --unit and the like then apply to it.")
  private @Nullable Path harvest;

  @Option(
      names = "--link",
      paramLabel = "LOG",
      description = "Use this link log. Without --harvest, --column and the like apply to it.")
  private @Nullable Path link;

  @Option(
      names = "--link-option",
      paramLabel = "KEY=VALUE",
      description = "How to read the link log, such as column=RSSI_01.")
  private Map<String, String> linkOptions = new HashMap<>();

  @Mixin private LogFlags flags;

  Replacements replacements() {
    if (harvest == null && link == null && !flags.given().isEmpty()) {
      throw new InputException(
          "--%s says how to read --harvest or --link. Give one of those, or set it in the scenario."
              .formatted(flags.given().keySet().iterator().next().replace('_', '-')));
    }
    if (link == null && !linkOptions.isEmpty()) {
      throw new InputException("--link-option says how to read --link. Give that too.");
    }
    Map<String, String> forLink = new HashMap<>(harvest == null ? flags.given() : Map.of());
    linkOptions.forEach((key, value) -> forLink.put(known(key), value));
    return new Replacements(
        Optional.ofNullable(harvest).map(file -> new LogSource(file, flags.given())),
        Optional.ofNullable(link).map(file -> new LogSource(file, forLink)));
  }

  private static String known(String written) {
    String key = written.replace('-', '_');
    if (!LogOptions.KEYS.contains(key)) {
      throw new InputException(
          "--link-option has no key %s. Give one of %s."
              .formatted(written, String.join(", ", LogOptions.KEYS)));
    }
    return key;
  }
}
