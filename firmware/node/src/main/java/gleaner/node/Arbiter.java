package gleaner.node;

/** The step between the decision and the send, at which nodes that share a channel take turns. */
public interface Arbiter {
  /**
   * Runs in every slot that has sound readings, an open table and a store that is not recharging.
   *
   * @param action what the node would do if it were alone, perhaps 0
   * @return the action to take, or 0 for silence. The node still checks that it can afford it.
   */
  short arbitrate(Slot slot, short action);
}
