package gleaner.internal.scenario;

import gleaner.internal.fit.SlotEnergy;
import java.util.Optional;

/**
 * How a scenario differs from its file, for sweeps and back-tests.
 *
 * @param fitted the harvest to fit in place of the log's own days
 */
record Variation(double storeFactor, double harvestFactor, Optional<SlotEnergy> fitted) {
  static final Variation NONE = new Variation(1, 1, Optional.empty());
}
