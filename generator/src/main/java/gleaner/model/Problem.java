package gleaner.model;

import gleaner.input.InputException;
import java.util.stream.IntStream;

/**
 * One node's problem. Each slot energy arrives, the battery caps, the channel is seen and the node
 * acts.
 */
public final class Problem {
  /** The levels that a continuous channel is cut into for a menu, whose table needs states. */
  public static final int MENU_LEVELS = 64;

  private final Horizon horizon;
  private final Battery battery;
  private final Arrivals arrivals;
  private final Channel channel;
  private final Radio radio;

  /** Joins the parts. With a menu, a {@link Fading} becomes its {@link #MENU_LEVELS} levels. */
  public Problem(
      Horizon horizon, Battery battery, Arrivals arrivals, Channel channel, Radio radio) {
    if (arrivals.slots() != 1) {
      Checks.oneEach("arrival laws", arrivals.slots(), "slots", horizon.slots());
    }
    if (channel instanceof States states) {
      checkFit(states, radio);
    }
    this.horizon = horizon;
    this.battery = battery;
    this.arrivals = arrivals;
    this.channel =
        radio instanceof Menu && channel instanceof Fading law ? law.levels(MENU_LEVELS) : channel;
    this.radio = radio;
  }

  public Horizon horizon() {
    return horizon;
  }

  public Battery battery() {
    return battery;
  }

  public Arrivals arrivals() {
    return arrivals;
  }

  public Channel channel() {
    return channel;
  }

  public Radio radio() {
    return radio;
  }

  private static void checkFit(States states, Radio radio) {
    boolean blind =
        IntStream.range(0, states.count()).anyMatch(s -> states.gain(s) == States.NO_READING);
    if (radio instanceof LogRadio && (blind || states.isSteered())) {
      throw new InputException(
          "the log payoff needs a fresh gain in every slot. Give the radio a menu of actions.");
    }
    if (states.isSteered()) {
      Checks.oneEach(
          "transition matrices", states.matrices(), "actions with silence", radio.actions() + 1);
    }
  }
}
