package gleaner.internal.solver;

import gleaner.model.Problem;
import java.util.stream.IntStream;

/** A rule for every slot of a problem, optimal or not. It may be asked from several threads. */
@FunctionalInterface
public interface Policy {
  /** What the rule does in a slot, counted from 1. */
  Choices in(int slot);

  /** The same rule, worked out once if the horizon repeats and so will ask many times. */
  default Policy readyFor(Problem problem) {
    if (!problem.horizon().repeats()) {
      return this;
    }
    Choices[] all =
        IntStream.rangeClosed(1, problem.horizon().slots())
            .parallel()
            .mapToObj(this::in)
            .toArray(Choices[]::new);
    return slot -> all[slot - 1];
  }

  /** The rule's exact payoff; the arguments are those of {@link Recursion#run}. */
  default Settled evaluate(Problem problem, double[] guess, Progress progress) {
    Policy ready = readyFor(problem);
    Stage stage = (slot, next, values) -> ready.in(slot).backup(next, values);
    return new Recursion(problem, stage).run(guess, progress);
  }
}
