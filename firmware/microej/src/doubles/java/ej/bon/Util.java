package ej.bon;

/** A test double of B-ON's clocks. */
public final class Util {
  private static long applicationMillis;

  private Util() {}

  public static long platformTimeNanos() {
    return System.nanoTime();
  }

  public static long currentTimeMillis() {
    return applicationMillis;
  }

  public static void setCurrentTimeMillis(long millis) {
    applicationMillis = millis;
  }
}
