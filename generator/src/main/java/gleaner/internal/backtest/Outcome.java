package gleaner.internal.backtest;

/**
 * How one policy fared.
 *
 * @param key its name for programs
 * @param label its name for people
 * @param payoff what it earned, net of avoidable brown-outs and of the change in its store
 * @param brownouts the slots in which some idle draw went unmet
 * @param spilled the units that arrived at a full store
 * @param longestSilence the most slots in a row without a transmission
 */
public record Outcome(
    String key,
    String label,
    double payoff,
    int transmissions,
    int brownouts,
    double spilled,
    int longestSilence) {}
