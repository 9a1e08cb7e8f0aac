package gleaner.internal.rig;

import java.util.List;

/**
 * One thing that a run demands of the firmware, and how that went.
 *
 * @param demand completes "the firmware ..."
 * @param breaches how often it did not
 * @param examples the first few of those times
 */
public record Check(String demand, int breaches, List<String> examples) {}
