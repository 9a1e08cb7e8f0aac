package gleaner.internal.knots;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** Ever larger plans for one grid. Each adds knots to the axis where a byte buys the most. */
public final class Growth {
  /**
   * What plans cost and may hold.
   *
   * @param bytes the size of a plan with so many slot knots and battery knots
   */
  public record Storage(IntBinaryOperator bytes, int mostBytes, int mostKnots, int highestCode) {}

  /** A plan on offer, with its regret above the grid's floor. */
  public record Option(Surface surface, int bytes, double regret) {}

  private record Trial(Option option, Weights weights) {}

  private static final int SETTLING_ROUNDS = 2;
  private static final int PATIENCE = 8;
  private static final double WORTHWHILE = 0.97;

  /** An axis grows by one knot, or by this fraction once that is more. */
  private static final int GROWTH_DIVISOR = 8;

  private final Storage storage;
  private final List<Option> options = new ArrayList<>();
  private Trial tip;
  private double mark;
  private int idle;

  public Growth(RegretGrid grid, Storage storage) {
    this.storage = storage;
    tip = settle(Surface.flat(grid), Weights.first(grid), 1);
    options.add(tip.option);
    mark = tip.option.regret;
    int rows = grid.axis(0).size();
    int columns = grid.axis(1).size();
    if (Math.max(rows, columns) <= storage.mostKnots
        && storage.bytes.applyAsInt(rows, columns) <= storage.mostBytes) {
      options.add(offer(Surface.full(grid)));
    }
  }

  public List<Option> options() {
    return options;
  }

  /** The plan that the next one grows from. */
  public Option tip() {
    return tip.option;
  }

  /** Whether more knots have stopped paying, or do not fit. */
  public boolean isOver() {
    return idle >= PATIENCE || tip.option.regret <= 0;
  }

  /** Offers a larger plan along each axis, and goes on from the better. */
  public void grow() {
    Trial from = tip;
    double bestRate = Double.NEGATIVE_INFINITY;
    for (int axis = 0; axis < 2; axis++) {
      int added = room(from.option.surface, axis);
      if (added == 0) {
        continue;
      }
      Placement placement = new Placement(from.option.surface, axis, from.weights);
      for (int i = 0; i < added; i++) {
        placement.insert();
      }
      Trial trial = settle(placement.relax().relax().surface(), from.weights, 1 - axis);
      options.add(trial.option);
      double rate =
          (from.option.regret - trial.option.regret) / (trial.option.bytes - from.option.bytes);
      if (rate > bestRate) {
        bestRate = rate;
        tip = trial;
      }
    }
    boolean paid = tip.option.regret < WORTHWHILE * mark;
    mark = paid ? tip.option.regret : mark;
    idle = bestRate == Double.NEGATIVE_INFINITY ? PATIENCE : paid ? 0 : idle + 1;
  }

  /** The knots to add to an axis: none if it is full or they would not fit. */
  private int room(Surface surface, int axis) {
    int count = surface.count(axis);
    int free = Math.min(storage.mostKnots, surface.grid().axis(axis).size()) - count;
    int added = Math.min(free, Math.max(1, count / GROWTH_DIVISOR));
    while (added > 0 && bytes(surface, axis, added) > storage.mostBytes) {
      added--;
    }
    return added;
  }

  private int bytes(Surface surface, int axis, int added) {
    return storage.bytes.applyAsInt(
        surface.count(0) + (axis == 0 ? added : 0), surface.count(1) + (axis == 1 ? added : 0));
  }

  private Trial settle(Surface start, Weights startWeights, int firstAxis) {
    Surface surface = start;
    Weights weights = startWeights;
    for (int round = 0; round < SETTLING_ROUNDS; round++) {
      surface = new Placement(surface, firstAxis, weights).relax().surface();
      weights = weights.towards(surface);
      surface = new Placement(surface, 1 - firstAxis, weights).relax().surface();
    }
    return new Trial(offer(surface), weights);
  }

  private Option offer(Surface surface) {
    return new Option(
        surface, bytes(surface, 0, 0), new Plan(surface, storage.highestCode).regret());
  }
}
