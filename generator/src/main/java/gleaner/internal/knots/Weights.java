package gleaner.internal.knots;

/**
 * The weights with which least squares stands in for the true regret. They follow the errors of the
 * fit, as in iteratively reweighted least squares.
 */
final class Weights {
  private static final int FIRST_ERROR = 256;

  /** No weight is less than this share of the mean, so that every knot is determined. */
  private static final double LEAST = 1e-5;

  private final RegretGrid grid;
  private final float[] weights;
  private final double least;

  private Weights(RegretGrid grid, float[] weights) {
    this.grid = grid;
    this.weights = weights;
    double sum = 0;
    for (float weight : weights) {
      sum += weight;
    }
    least = sum > 0 ? LEAST * sum / weights.length : 1;
  }

  static Weights first(RegretGrid grid) {
    float[] weights = new float[grid.cells()];
    for (int cell = 0; cell < weights.length; cell++) {
      double regret = grid.regret(cell, FIRST_ERROR) + grid.regret(cell, -FIRST_ERROR);
      weights[cell] = (float) (regret / (2 * FIRST_ERROR * FIRST_ERROR));
    }
    return new Weights(grid, weights);
  }

  double of(int cell) {
    return weights[cell] + least;
  }

  /** Moves half way to the parabolas that match the regret at a surface's errors. */
  Weights towards(Surface surface) {
    float[] next = surface.errors();
    for (int cell = 0; cell < next.length; cell++) {
      double error = Math.copySign(Math.abs(next[cell]) * 1.25 + RegretGrid.FINEST, next[cell]);
      next[cell] = (float) ((weights[cell] + grid.regret(cell, error) / (error * error)) / 2);
    }
    return new Weights(grid, next);
  }
}
