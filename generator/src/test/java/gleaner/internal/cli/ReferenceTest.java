package gleaner.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import gleaner.internal.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The single-node answers that were computed independently, and the targets for table sizes. */
class ReferenceTest {
  static final Path FOLDER = Checkout.file("generator/src/test/resources/reference");

  @TempDir Path out;

  static Stream<Arguments> answers() throws IOException {
    return Files.readAllLines(FOLDER.resolve("expected.csv")).stream()
        .filter(line -> line.startsWith("single-") || line.startsWith("model-"))
        .map(line -> Arguments.of((Object[]) line.split(",")));
  }

  @ParameterizedTest
  @MethodSource("answers")
  void solveMatches(String scenario, String key, double value) {
    assertThat(Run.gleaner("solve", FOLDER.resolve(scenario), "--json").json().get(key).asDouble())
        .isCloseTo(value, withinPercentage(1e-6));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("answers")
  void theDefaultTableLosesAHundredthOfAPercent(String scenario, String key, double value) {
    JsonNode result = Run.gleaner("generate", FOLDER.resolve(scenario), "-o", out, "--json").json();
    assertThat(result.get(key).asDouble()).isCloseTo(value, withinPercentage(1e-6));
    assertThat(result.get("table_payoff").asDouble()).isBetween(0.9999 * value, value + 1e-9);
    assertThat(result.get("bytes").asInt()).isLessThan(400);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"field-large.toml,1024,0.0025", "single-levels-large.toml,512,0.0005"})
  void sizeTargetsAreMet(String scenario, int bytes, double loss) throws IOException {
    Path file =
        Files.exists(FOLDER.resolve(scenario))
            ? FOLDER.resolve(scenario)
            : Checkout.shared("reference/" + scenario);
    JsonNode result =
        Run.gleaner("generate", file, "-o", out, "--max-bytes", bytes, "--json").json();
    assertThat(Files.size(out.resolve("table.bin"))).isLessThanOrEqualTo(bytes);
    assertThat(result.get("loss").asDouble()).isLessThan(loss);
  }
}
