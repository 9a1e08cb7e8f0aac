package gleaner.internal.solver;

import gleaner.model.Horizon;
import java.util.stream.IntStream;

/**
 * A policy's choices for a pass through the slots, worked out a block at a time on all cores. A
 * period that repeats is passed through many times, so it is one block. Serves one thread.
 */
final class ReadyChoices {
  private static final int FINITE_BLOCK = 16;

  private final Policy policy;
  private final int slots;
  private final int blockSlots;
  private Choices[] block = new Choices[0];
  private int first;

  ReadyChoices(Policy policy, Horizon horizon) {
    this.policy = policy;
    slots = horizon.slots();
    blockSlots = horizon.repeats() ? slots : FINITE_BLOCK;
  }

  /** The choices in a slot, counted from 1. */
  Choices in(int slot) {
    if (slot < first || slot >= first + block.length) {
      first = slot - (slot - 1) % blockSlots;
      block =
          IntStream.rangeClosed(first, Math.min(slots, first + blockSlots - 1))
              .parallel()
              .mapToObj(policy::in)
              .toArray(Choices[]::new);
    }
    return block[slot - first];
  }
}
