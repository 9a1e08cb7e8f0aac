package gleaner.node;

/** A digital output. */
public interface OutputPin {
  /** Drives the pin, and says whether that worked. */
  boolean set(boolean high);
}
