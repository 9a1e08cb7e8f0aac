package gleaner.model;

/** What an action earns. It must be a pure function: it is called in any order, on any thread. */
@FunctionalInterface
public interface Payoff {
  /**
   * The payoff, which must be finite. Silence earns 0 and is never asked about.
   *
   * @param slot the slot, from 1
   * @param action the action's number in the menu, from 1
   * @param state the channel state, from 0
   * @param gain that state's gain
   */
  double of(int slot, int action, int state, double gain);
}
