package gleaner.internal.solver;

/** Hears how far long work has come. It may be called from several threads, and often. */
@FunctionalInterface
public interface Progress {
  /** Tells nobody. */
  Progress NONE = (stage, fraction) -> {};

  /** The named stage is this far along, from 0 to 1. */
  void report(String stage, double fraction);
}
