package gleaner.internal.scenario;

import static gleaner.internal.scenario.Scenarios.first;
import static gleaner.internal.scenario.Scenarios.parse;
import static gleaner.internal.scenario.Scenarios.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gleaner.input.InputException;
import gleaner.model.Fading;
import gleaner.model.States;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperUnitsTest {
  private static final String ONE_UNIT_ONCE =
      """
      horizon = { slots = 1 }
      battery = { capacity = 1 }
      harvest = { bernoulli = 1 }
      """;

  /** One unit in one slot earns the mean of ln(1 + h), which can be worked out by hand. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model = "rayleigh", mean = 1                                          | 0.5963473623
          model = "Rayleigh", mean = "0 dB"                                     | 0.5963473623
          model = "rayleigh", mean = 0                                          | 0
          model = "rayleigh", mean = 1, levels = 1                              | 0.5265890341
          model = "rician", mean = 1, k = 0                                     | 0.5963473623
          model = "nakagami", mean = 1, m = 1                                   | 0.5963473623
          model = "log-normal", mean_db = "10 dB", sigma_db = 0                 | 2.3978952728
          model = "lognormal", mean_db = 10, sigma_db = 3, levels = 1           | 2.3978952728
          model = "discrete", gains = [0, 3], probabilities = [0.5, 0.5]        | 0.6931471806
          model = "empirical", samples = [3, 0, 3, 3]                           | 1.0397207708
          model = "empirical", samples = [7, 0, 1], levels = 1                  | 0.6931471806
          model = "markov", gains = [0, 1], transitions = [[0, 1], [1, 0]]      | 0.6931471806
          """)
  void readsEveryChannel(String channel, double payoff) {
    Scenario scenario = parse(ONE_UNIT_ONCE + "channel = { " + channel + " }");
    assertThat(value(scenario)).isCloseTo(payoff, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bernoulli = "25 %"               | 0.25
          uniform = [1, 4]                 | 2.5
          poisson = 1.5                    | 1.5
          pmf = [0.5, 0, 0.5]              | 1
          pmf_by_slot = [[1], [0, 0, 1]]   | 2
          constant = 0.3                   | 0.3
          """)
  void readsEveryHarvest(String harvest, double meanInSecondSlot) {
    Scenario scenario =
        parse(
            """
            horizon = { slots = 2 }
            battery = { capacity = 5 }
            channel = { model = "rayleigh", mean = 1 }
            """
                + "harvest = { %s }".formatted(harvest));
    assertThat(Scenarios.mean(first(scenario).arrivals(), 2))
        .isCloseTo(meanInSecondSlot, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cost = 1, payoff = [0, 0.2, 0.8]            | 0.3
          cost = 1, payoff = 2                        | 1.5
          cost = 1, payoff = 2, min_snr = "10 dB"     | 0.5
          cost = 0.5, payoff = "log"                  | 0.6506724214
          cost = 2, payoff = 9                        | 0
          """)
  void readsEveryKindOfAction(String action, double payoff) {
    Scenario scenario =
        parse(
            ONE_UNIT_ONCE
                + "channel = { model = 'discrete', gains = [0, 1, 10], probabilities = [0.25, 0.5, 0.25] }\n"
                + "radio = { action = [{ %s }] }".formatted(action));
    assertThat(value(scenario)).isCloseTo(payoff, within(1e-9));
  }

  @Test
  void nodesTakeWhatTheyLackFromTheSharedSections() {
    Scenario network =
        parse(
            ONE_UNIT_ONCE
                + """
                channel = { model = "rician", mean = 1, k = 2 }
                [[node]]
                name = "a"
                count = 2
                channel = { levels = 3 }
                [[node]]
                battery = { capacity = 7 }
                harvest = { uniform = [2, 2] }
                channel = { model = "rayleigh", mean = 1 }
                """);
    assertThat(network.nodes()).extracting(Scenario::name).containsExactly("a-1", "a-2", "node-3");
    assertThat(((States) first(network.nodes().get(1)).channel()).count()).isEqualTo(3);
    Scenario last = network.nodes().get(2);
    assertThat(first(last).channel()).isInstanceOf(Fading.class);
    assertThat(first(last).battery().capacity()).isEqualTo(7);
    assertThat(first(last).arrivals().probabilities(1)).containsExactly(0, 0, 1);
    assertThatThrownBy(network::year)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("one node");
  }
}
