package gleaner.internal.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import gleaner.internal.fit.HarvestFit;
import gleaner.internal.scenario.Scenario;
import gleaner.internal.sim.Trace;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "400, until = 2021-12-31, AFTER_UNTIL, 35",
    "730, '', LAST_YEAR, 365",
    "365, '', MONTH_ENDS, 84",
    "365, until = 2030-01-01, MONTH_ENDS, 84"
  })
  void neitherTheFitNorTheRivalsSeeAReplayedDay(int days, String until, Split.Kind kind, int held) {
    Split split = Split.of(Scenario.load(Sites.solar(folder, days, "", until)), 1);
    HarvestFit fit = split.fitted().harvest().orElseThrow();
    List<Long> fitted =
        fit.fitted().known().mapToObj(i -> fit.fitted().date(i).toEpochDay()).distinct().toList();

    assertThat(split.kind()).isEqualTo(kind);
    assertThat(days(split.replay())).hasSize(held).doesNotContainAnyElementsOf(fitted);
    assertThat(days(split.tuning())).hasSize(days - held).isEqualTo(fitted);
    assertThat(fit.arrivals().days(0)).isGreaterThan(130);
    assertThat(fit.arrivals().days(1)).isGreaterThan(130);
  }

  @Test
  void aLogTooShortToSplitGivesDrawsThatSaySo() {
    Split split = Split.of(Scenario.load(Sites.solar(folder, 3, "", "")), 5);
    assertThat(split.kind()).isEqualTo(Split.Kind.DRAWN);
    assertThat(split.description()).contains("seed 5", "too short");
  }

  private static List<Long> days(Trace trace) {
    return IntStream.range(0, trace.size())
        .mapToObj(i -> trace.epochMillis(i) / 86_400_000)
        .distinct()
        .toList();
  }
}
