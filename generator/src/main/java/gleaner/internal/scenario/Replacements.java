package gleaner.internal.scenario;

import java.util.Optional;

/** The logs that take the place of a scenario's own. */
public record Replacements(Optional<LogSource> harvest, Optional<LogSource> link) {
  public static final Replacements NONE = new Replacements(Optional.empty(), Optional.empty());
}
