package gleaner.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gleaner.input.InputException;
import gleaner.internal.Checkout;
import gleaner.model.Arrivals;
import gleaner.model.Battery;
import gleaner.model.Horizon;
import gleaner.model.Menu;
import gleaner.model.Payoff;
import gleaner.model.Problem;
import gleaner.model.States;
import org.junit.jupiter.api.Test;

class PlannerTest {
  private static Planner twoUnitsInThreeSlots(Payoff payoff) {
    return Planner.of(
        new Problem(
            Horizon.finite(3),
            Battery.of(2).withInitial(2),
            Arrivals.pmf(1),
            States.empirical(4),
            Menu.of(new double[] {1}, payoff)));
  }

  @Test
  void aPayoffOfOnesOwnMayDependOnTheSlot() {
    double[] bySlot = {3, 1, 2};
    Planner planner = twoUnitsInThreeSlots((slot, action, state, gain) -> bySlot[slot - 1] * gain);
    GeneratedTable table = planner.generate();
    assertThat(planner.solve()).isEqualTo(20);
    assertThat(table.payoff()).isEqualTo(20).isEqualTo(planner.evaluate(table.bytes()));
    assertThat(table.loss()).isZero();
    assertThat(table.decide(1, 1, 2, 4)).isEqualTo(1);
    assertThat(table.decide(1, 2, 1, 4)).isZero();
    assertThat(table.decide(1, 3, 1, 4)).isEqualTo(1);
    assertThatThrownBy(() -> table.decide(1, 4, 1, 4)).hasMessageContaining("no slot 4");
    assertThatThrownBy(() -> table.decide(1, 1, 1, -3)).hasMessageContaining("not decibels");
  }

  @Test
  void aPayoffThatIsNotFiniteIsRefused() {
    assertThatThrownBy(() -> twoUnitsInThreeSlots((slot, action, state, gain) -> 0 / 0.0).solve())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Make it finite");
  }

  @Test
  void aScenarioFileGivesItsOptimumAndATableWithinTheBudget() {
    Planner planner =
        Planner.load(Checkout.file("generator/src/test/resources/reference/model-menu.toml"));
    GeneratedTable table = planner.withMaxBytes(90).generate();
    assertThat(table.optimum()).isCloseTo(16.0469608682, within(1e-8));
    assertThat(table.bytes().length).isBetween(80, 90);
    assertThat(planner.withMaxLoss(0.02).generate().loss()).isBetween(table.loss(), 0.02);
  }
}
