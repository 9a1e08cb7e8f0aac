package gleaner.internal.rig.board;

import gleaner.internal.pi.Chips;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;

/** Turns what a keyed transmitter's lines do into bursts. Edges may come from any thread. */
public final class KeyWatch {
  private final Setup setup;
  private final List<Integer> levelPins;
  private final LongSupplier micros;
  private final IntPredicate isHigh;
  private final List<Burst> bursts = new ArrayList<>();
  private boolean keyed;
  private long keyedMicros;
  private int action;

  /** Reads the time and the level lines by these two. */
  public KeyWatch(Setup setup, LongSupplier micros, IntPredicate isHigh) {
    this.setup = setup;
    this.levelPins = Chips.wiringOf(setup.board()).levelPins();
    this.micros = micros;
    this.isHigh = isHigh;
  }

  /** The key line has changed. The level lines count as they stand when it rises. */
  public synchronized void key(boolean high) {
    if (high && !keyed) {
      keyedMicros = micros.getAsLong();
      int code = 0;
      for (int line = 0; line < levelPins.size(); line++) {
        code |= isHigh.test(levelPins.get(line)) ? 1 << line : 0;
      }
      action = setup.actionOfCode(code);
    } else if (!high && keyed) {
      bursts.add(new Burst(keyedMicros, micros.getAsLong(), action));
    }
    keyed = high;
  }

  /** A level line has changed, which spoils a packet that is under way. */
  synchronized void levelChanged() {
    action = keyed ? -1 : action;
  }

  synchronized int latestAction() {
    return keyed || !bursts.isEmpty() ? action : 0;
  }

  /** The bursts since the last call. One that is still going on counts up to now. */
  public synchronized List<Burst> take() {
    if (keyed) {
      bursts.add(new Burst(keyedMicros, micros.getAsLong(), action));
      keyedMicros = micros.getAsLong();
    }
    List<Burst> taken = List.copyOf(bursts);
    bursts.clear();
    return taken;
  }

  /** Whether the key line is high. */
  public synchronized boolean isKeyed() {
    return keyed;
  }
}
