package gleaner.core;

/**
 * Chooses the one node that may send in a slot. Only the constructor allocates. Nodes count from 0,
 * and a tie goes to the first.
 */
public final class Grantor {
  /** No node is to send. */
  public static final short NOBODY = -1;

  private final short nodes;
  private final Claimant[] joint;
  private final short[] claims;
  private final short[] batteries;
  private final short[] readings;
  private short action;

  /**
   * Serves a network.
   *
   * @param joint a claimant on each node's part of a joint table; none under the other rules
   */
  public Grantor(short nodes, Claimant[] joint) {
    this.nodes = nodes;
    this.joint = joint;
    claims = new short[nodes];
    batteries = new short[nodes];
    readings = new short[nodes];
  }

  /** Forgets the claims of the slot before. */
  public void clear() {
    for (short node = 0; node < nodes; node++) {
      claims[node] = Claimant.QUIET;
      batteries[node] = 0;
    }
  }

  /** Takes a node's claim and what it rests on. One from outside the network is ignored. */
  public void hear(short node, short claim, short battery, short snrCentiDb) {
    if (node >= 0 && node < nodes && claim > Claimant.QUIET) {
      claims[node] = claim;
      batteries[node] = battery;
      readings[node] = snrCentiDb;
    }
  }

  /** The node that is to send, or {@link #NOBODY}. Only a joint table needs the day and slot. */
  public short grant(short day, short slot) {
    short winner = NOBODY;
    short best = Claimant.QUIET;
    action = 0;
    for (short node = 0; node < nodes; node++) {
      short claim = claims[node];
      short choice = 0;
      if (claim > Claimant.QUIET && (short) joint.length != 0) {
        Claimant part = joint[node];
        short view = view(node);
        part.seek(day, slot);
        choice = part.action(batteries[node], readings[node], view);
        claim =
            choice == 0 ? Claimant.QUIET : part.bid(batteries[node], readings[node], view, choice);
      }
      if (claim > best) {
        winner = node;
        best = claim;
        action = choice;
      }
    }
    return winner;
  }

  /** The action of the last grant under a joint table. Otherwise 0: the node knows its own. */
  public short action() {
    return action;
  }

  /**
   * The other nodes' cells as digits, the first node's highest. An unheard node counts as empty.
   */
  public short view(short node) {
    short view = 0;
    for (short other = 0; other < nodes; other++) {
      if (other != node) {
        view = (short) (view * joint[other].cells() + joint[other].cell(batteries[other]));
      }
    }
    return view;
  }
}
