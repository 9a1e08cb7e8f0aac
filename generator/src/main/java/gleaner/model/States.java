package gleaner.model;

import gleaner.input.InputException;
import java.util.Arrays;

/**
 * A channel with a list of states, each seen by the node as one gain. Each slot the channel moves,
 * then is seen. States count from 0.
 */
public final class States implements Channel {
  /** The gain of the state in which the node has no fresh reading. It needs a menu. */
  public static final double NO_READING = -1;

  /** The most states of a channel without memory. */
  public static final int MAX_LEVELS = 100_000;

  /** The most states of a channel with memory. */
  public static final int MAX_MARKOV_STATES = 255;

  private final double[] gains;

  /** By action, state before and state after. An axis of length 1 does not matter. */
  private final double[][][] moves;

  private final int initial;

  private States(double[] gains, double[][][] moves, int initial) {
    this.gains = gains.clone();
    for (double gain : gains) {
      if (gain != NO_READING) {
        Checks.within("a gain", gain, 0, MAX_GAIN);
      }
    }
    this.moves = Arrays.stream(moves).map(this::checked).toArray(double[][][]::new);
    this.initial = (int) Checks.within("the initial state", initial, 0, gains.length - 1);
  }

  /** Gains drawn afresh in each slot. */
  public static States discrete(double[] gains, double[] probabilities) {
    Checks.within("the number of gains", gains.length, 1, MAX_LEVELS);
    return new States(gains, new double[][][] {{probabilities}}, 0);
  }

  /** Measured gains, each as likely as the next. */
  public static States empirical(double... samples) {
    double[] probabilities = new double[samples.length];
    Arrays.fill(probabilities, 1.0 / samples.length);
    return discrete(samples, probabilities);
  }

  /** A Markov chain, one row for each state, that stood in {@code initial} before slot 1. */
  public static States markov(double[] gains, double[][] transitions, int initial) {
    return byAction(gains, new double[][][] {transitions}, initial);
  }

  /**
   * A chain that the node's action steers, as when only an acknowledgement brings a new reading.
   * There is one matrix for silence, then one for each action of the menu.
   */
  public static States byAction(double[] gains, double[][][] transitions, int initial) {
    Checks.within("the number of Markov states", gains.length, 1, MAX_MARKOV_STATES);
    if (transitions.length == 0) {
      throw new InputException("there are no transitions. Give a matrix for each action.");
    }
    for (double[][] matrix : transitions) {
      Checks.oneEach("rows of transitions", matrix.length, "gains", gains.length);
    }
    return new States(gains, transitions, initial);
  }

  public int count() {
    return gains.length;
  }

  public double gain(int state) {
    return gains[state];
  }

  /** The state before slot 1: 0 for a channel without memory. */
  public int initial() {
    return initial;
  }

  /** Whether the next state depends on this one. */
  public boolean hasMemory() {
    return moves[0].length > 1;
  }

  /** Whether the next state depends on the action. */
  public boolean isSteered() {
    return moves.length > 1;
  }

  /** The chance of state {@code to} after a slot with this action in state {@code from}. */
  public double probability(int action, int from, int to) {
    return moves[isSteered() ? action : 0][hasMemory() ? from : 0][to];
  }

  int matrices() {
    return moves.length;
  }

  private double[][] checked(double[][] matrix) {
    for (double[] row : matrix) {
      Checks.oneEach("probabilities", row.length, "gains", gains.length);
    }
    return Arrays.stream(matrix).map(Checks::distribution).toArray(double[][]::new);
  }
}
