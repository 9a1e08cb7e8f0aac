package gleaner.internal.fit;

import static gleaner.internal.scenario.Scenarios.mean;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gleaner.model.Arrivals;
import gleaner.model.Horizon;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArrivalFitTest {
  private static final Timing MONTHS = new Timing(Horizon.repeating(24), 12, 3_600_000);

  /** Hours from the start of 1970. */
  private static SlotEnergy hours(int days, IntToDoubleFunction joules, BitSet lowerBounds) {
    return new SlotEnergy(
        MONTHS, 0, IntStream.range(0, 24 * days).mapToDouble(joules).toArray(), lowerBounds);
  }

  private static ArrivalFit fit(int days, IntToDoubleFunction joules) {
    return new ArrivalFit(hours(days, joules, new BitSet()), 1, 100, List.of());
  }

  @Test
  void keepsEachMonthAndSlotApartAndSplitsFractions() {
    ArrivalFit fit = fit(365, hour -> hour % 24 != 12 ? 0 : hour < 31 * 24 ? 0.25 : 3);
    assertThat(fit.bySeason().get(0).probabilities(13)).containsExactly(0.75, 0.25);
    assertThat(fit.bySeason().get(1).probabilities(13)).containsExactly(0, 0, 0, 1);
    assertThat(fit.bySeason().get(1).probabilities(12)).containsExactly(1);
    assertThat(fit.days(1)).isCloseTo(28, within(1e-9));
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void aGapIsUnknownAndNotDark() {
    ArrivalFit fit = fit(365, hour -> hour / 24 % 2 == 0 ? Double.NaN : 2);
    assertThat(mean(fit.bySeason().get(5), 1)).isEqualTo(2);
  }

  @Test
  void anEmptySeasonBorrowsTheNearestDaysAndSaysSo() {
    ArrivalFit fit = fit(181, hour -> hour < 90 * 24 ? 1 : 5);
    assertThat(mean(fit.bySeason().get(6), 1)).isEqualTo(5);
    assertThat(mean(fit.bySeason().get(11), 1)).isEqualTo(1);
    assertThat(fit.isCovered(6)).isFalse();
    assertThat(fit.warnings()).singleElement().asString().contains("1 Jul to 31 Dec");
  }

  @Test
  void aShortLogPoolsNeighbouringSlotsAndKeepsTheDaysTotal() {
    Arrivals january = fit(2, hour -> hour % 24 == 12 ? 8 : 0).bySeason().get(0);
    assertThat(IntStream.rangeClosed(11, 15).mapToDouble(slot -> mean(january, slot)).toArray())
        .containsExactly(0, 2, 4, 2, 0);
  }

  @Test
  void refusesALogOfAFewHours() {
    assertThatThrownBy(() -> fit(1, hour -> hour < 3 ? 1 : Double.NaN))
        .hasMessageContaining("3 of the period's 24");
  }

  @Test
  void aLowerBoundGoesToTheLargerArrivals() {
    // Days bring 1, 6 and 6 in turn, and every third shows only "at least 2".
    BitSet bounds = new BitSet();
    IntStream.range(0, 30 * 24).filter(hour -> hour / 24 % 3 == 2).forEach(bounds::set);
    SlotEnergy energy = hours(30, hour -> new double[] {1, 6, 2}[hour / 24 % 3], bounds);
    assertThat(mean(new ArrivalFit(energy, 1, 100, List.of()).bySeason().get(0), 1))
        .isCloseTo(13.0 / 3, within(1e-12));
  }

  @Test
  void aSlotThatWasAlwaysFullKeepsWhatWasExpectedAboveItsBound() {
    BitSet bounds = new BitSet();
    bounds.set(0, 30 * 24);
    SlotEnergy energy = hours(30, hour -> 2, bounds);
    List<Arrivals> expected = Collections.nCopies(12, Arrivals.uniform(0, 6));
    assertThat(mean(new ArrivalFit(energy, 1, 100, expected).bySeason().get(0), 1))
        .isCloseTo(4, within(1e-12));
    assertThat(mean(new ArrivalFit(energy, 1, 100, List.of()).bySeason().get(0), 1)).isEqualTo(2);
  }
}
