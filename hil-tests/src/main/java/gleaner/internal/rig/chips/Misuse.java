package gleaner.internal.rig.chips;

/** A use of a chip that its data sheet forbids. An error, so that no driver's retry hides it. */
public final class Misuse extends AssertionError {
  private static final long serialVersionUID = 1L;

  /** Names the chip and what was done to it. */
  public Misuse(String message) {
    super(message);
  }

  static void unless(boolean allowed, String message) {
    if (!allowed) {
      throw new Misuse(message);
    }
  }
}
