package gleaner.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Anderson acceleration: mixes past steps of an iteration so that their residuals cancel. */
final class Anderson {
  private static final int MEMORY = 40;

  /** Changes of the residual, made orthonormal. */
  private final List<double[]> directions = new ArrayList<>();

  /** The change of the plain step's result that goes with each direction. */
  private final List<double[]> effects = new ArrayList<>();

  /** The first directions, which were taught and are never forgotten. */
  private int taught;

  private double[] lastResidual = new double[0];
  private double[] lastResult = new double[0];

  /** The point to try after one at which a plain step would add {@code step}. */
  double[] next(double[] point, double[] step) {
    double[] residual = step.clone();
    Vectors.add(residual, -Arrays.stream(step).average().orElseThrow());
    double[] result = point.clone();
    Vectors.addScaled(result, 1, residual);
    if (lastResidual.length > 0) {
      Vectors.addScaled(lastResidual, -1, residual);
      Vectors.addScaled(lastResult, -1, result);
      remember(lastResidual, lastResult);
    }
    lastResidual = residual.clone();
    lastResult = result.clone();
    project(residual, result);
    return result;
  }

  /** Learns, before the first step, what a plain step's result does when its point moves. */
  void teach(double[] move, double[] effect) {
    double[] direction = effect.clone();
    Vectors.addScaled(direction, -1, move);
    Vectors.add(direction, -Arrays.stream(direction).average().orElseThrow());
    remember(direction, effect);
    taught = directions.size();
  }

  private void remember(double[] direction, double[] effect) {
    if (directions.size() == taught + MEMORY) {
      directions.subList(taught, directions.size()).clear();
      effects.subList(taught, effects.size()).clear();
    }
    double before = Math.sqrt(Vectors.dot(direction, direction));
    project(direction, effect);
    double length = Math.sqrt(Vectors.dot(direction, direction));
    if (length > 1e-7 * before) {
      directions.add(Arrays.stream(direction).map(x -> x / length).toArray());
      effects.add(Arrays.stream(effect).map(x -> x / length).toArray());
    }
  }

  /** Takes the known directions out of a residual, and their effects out of its result. */
  private void project(double[] residual, double[] result) {
    for (int i = 0; i < directions.size(); i++) {
      double share = Vectors.dot(directions.get(i), residual);
      Vectors.addScaled(residual, -share, directions.get(i));
      Vectors.addScaled(result, -share, effects.get(i));
    }
  }
}
