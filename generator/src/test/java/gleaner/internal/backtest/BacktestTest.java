package gleaner.internal.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import gleaner.internal.Checkout;
import gleaner.internal.cli.Run;
import gleaner.internal.scenario.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestTest {
  private static final List<String> RIVALS =
      List.of("greedy", "fixed_fraction", "energy_neutral", "water_filling");

  @TempDir Path folder;

  @Test
  void onDrawsTheTableEarnsWhatItsCertificateSays() {
    Path file =
        Scenarios.write(
            folder.resolve("paper.toml"),
            """
            horizon.slots = 20
            battery.capacity = 6
            harvest.uniform = [0, 2]
            channel = { model = "rayleigh", mean = 1.0, levels = 8 }
            """);
    JsonNode result = Run.gleaner("backtest", file, "--json").json();
    double expected = Run.gleaner("solve", file, "--json").json().get("expected_payoff").asDouble();

    assertThat(result.get("replayed").asText()).isEqualTo("drawn");
    assertThat(
            result.at("/policies/table/payoff").asDouble() / (result.get("slots").asDouble() / 20))
        .isCloseTo(expected, withinPercentage(2));
    assertThat(result.get("policies").has("fixed_interval")).isFalse();
    assertTableLeads(result, 0.9);
  }

  @Test
  void whereAllIsCertainEveryTunedRivalIsPerfect() {
    Path file =
        Scenarios.write(
            folder.resolve("steady.toml"),
            """
            horizon = { slots = 4, repeat = true }
            battery.capacity = 8
            harvest.pmf = [0, 1]
            channel = { model = "discrete", gains = [1.0], probabilities = [1.0] }
            radio.action = [
              { name = "loud", cost = 8, payoff = [1.0] },
              { name = "soft", cost = 2, payoff = [0.5] }]
            """);
    JsonNode policies = Run.gleaner("backtest", file, "--json").json().get("policies");

    assertThat(policies.has("fixed_interval")).isTrue();
    assertThat(policies).hasSize(7);
    assertThat(policies)
        .allSatisfy(
            policy -> assertThat(policy.get("payoff").asDouble()).isCloseTo(5000, within(2.0)));
    assertThat(policies.at("/fixed_interval/longest_silence").asInt()).isEqualTo(1);
  }

  @Test
  void aRivalLearnsToKeepEnoughForTheNight() {
    Path file = Sites.solar(folder, 365, "idle = \"60 uW\"", "");
    JsonNode result = Run.gleaner("backtest", file, "--json").json();

    // Untuned, greedy would brown out in six slots of each of the 84 nights.
    assertThat(result.at("/policies/greedy/brownouts").asInt()).isLessThan(20);
    assertTableLeads(result, 0.85);
  }

  @Test
  void usingUpTheStartingChargeEarnsARivalNothing() throws IOException {
    Path file = Sites.solar(folder, 28, "", "");
    Files.writeString(file, Files.readString(file).replace("40 J", "600 J"));
    JsonNode result = Run.gleaner("backtest", file, "--json").json();

    // Seven days bring about 45 units, and the store starts with 150.
    assertThat(result.at("/policies/hindsight/payoff").asDouble()).isLessThan(60);
    assertThat(result.at("/policies/table/share_of_hindsight").asDouble()).isGreaterThan(0.8);
  }

  @Test
  void aTableForAnotherNodeIsRefusedByName() {
    Run.gleaner(
        "generate", Checkout.file("examples/paper/binary.toml"), "-o", folder, "--no-report");
    Run run =
        Run.gleaner(
            "backtest", Sites.solar(folder, 10, "", ""), "--table", folder.resolve("table.bin"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("table.bin: it was made for another");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"field-small.toml, 0.96", "field-large.toml, 0.98"})
  void onRealSunlightTheTableIsNearHindsight(String name, double share) {
    JsonNode result =
        Run.gleaner("backtest", Checkout.shared("reference/" + name), "--json").json();
    assertThat(result.get("slots").asInt()).isEqualTo(8760);
    assertTableLeads(result, share);
  }

  private static void assertTableLeads(JsonNode result, double share) {
    double table = result.at("/policies/table/share_of_hindsight").asDouble();
    assertThat(table).isBetween(share, 1.0);
    for (String rival : RIVALS) {
      assertThat(result.at("/policies/" + rival + "/share_of_hindsight").asDouble())
          .as(rival)
          .isBetween(0.3, table);
    }
  }
}
