package gleaner.internal.solver;

/** Loops over arrays, in the shapes that the JIT compiler vectorises. */
public final class Vectors {
  private Vectors() {}

  /** Adds {@code factor} times the start of {@code terms} to all of {@code sums}. */
  public static void addScaled(double[] sums, double factor, double[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * terms[i];
    }
  }

  static void add(double[] sums, double term) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += term;
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The value at a position that may lie between two entries. */
  public static double at(double[] values, double position) {
    int low = (int) position;
    double part = position - low;
    return part == 0 ? values[low] : values[low] + part * (values[low + 1] - values[low]);
  }

  /** Adds a mass at such a position, split between the two entries so that its mean is kept. */
  public static void spread(double[] masses, double position, double mass) {
    int low = (int) position;
    double part = position - low;
    masses[low] += mass * (1 - part);
    if (part > 0) {
      masses[low + 1] += mass * part;
    }
  }

  public static double[][] copy(double[][] rows) {
    double[][] copy = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      copy[i] = rows[i].clone();
    }
    return copy;
  }
}
