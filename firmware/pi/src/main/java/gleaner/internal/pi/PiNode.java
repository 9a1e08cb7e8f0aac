package gleaner.internal.pi;

import com.pi4j.context.Context;
import gleaner.core.Table;
import gleaner.internal.board.Board;
import gleaner.node.Clock;
import gleaner.node.Link;
import gleaner.node.Node;
import gleaner.node.Slot;

/** The slot loop on a board's chips. The service and the rig both make their node here. */
public final class PiNode implements AutoCloseable {
  private final Chips chips;
  private final Node node;

  /** Turns the transmitter off, then makes a node that decides by what {@code table} has open. */
  public PiNode(Chips chips, Table table, Unit unit) {
    this.chips = chips;
    chips.silence();
    Board board = chips.board();
    Link link = chips.link(unit);
    node =
        new Node(board.nodeSettings(unit.calibration()), chips.clock(), chips.adc(), link, table);
  }

  /** Opens the board's chips on the context's providers. */
  public static PiNode open(Board board, Context context, Clock clock, Table table, Unit unit) {
    return new PiNode(new Chips(board, context, clock), table, unit);
  }

  /** As {@link Node#dueMicros}. */
  public long dueMicros() {
    return node.dueMicros();
  }

  /** As {@link Node#runSlot}. */
  public Slot runSlot() {
    return node.runSlot();
  }

  /** As {@link Chips#close}. */
  @Override
  public void close() {
    chips.close();
  }
}
