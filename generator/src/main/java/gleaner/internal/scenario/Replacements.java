package gleaner.internal.scenario;

import java.util.Optional;

/** The logs that take the place of a scenario's own. */
public record Replacements(Optional<LogSource> harvest, Optional<LogSource> link) {
  public static final Replacements NONE = new Replacements(Optional.empty(), Optional.empty());

  /** The same, with this harvest log. */
  public Replacements withHarvest(LogSource log) {
    return new Replacements(Optional.of(log), link);
  }

  /** The same, with this link log. */
  public Replacements withLink(LogSource log) {
    return new Replacements(harvest, Optional.of(log));
  }
}
