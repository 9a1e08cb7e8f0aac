package gleaner.internal.logs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TelemetryTest extends LogCase {
  private static final String HEADER =
      """
      # gleaner-telemetry 1
      time,clock_ok,mode,faults,store_v,store_j,harvest_j,harvest_s,harvest_clipped,snr_db,\
      action,sf,power_dbm,counter,acked
      """;
  private static final String ROWS =
      """
      2019-01-01T00:00:00Z,0,time-blind,0,2.5,9,999,3600,0,30,0,,,0,
      2026-06-01T10:00:00Z,1,table,0,2.5,9,,,0,,1,7,14,1,1
      2026-06-01T11:00:00Z,1,table,0,2.5,9,36,3600.001,0,4.5,1,7,14,2,0
      2026-06-01T12:00:00Z,1,table,0,2.7,20,7.2,3600,1,-inf,1,7,14,3,1
      2026-06-01T13:00:00Z,1,table,0,2.7,20,1
      2026-06-01T14:00:00Z,1,table,0,2.5,9,18,3600,0,-2.5,0,,,3,
      """;

  @Test
  void harvestEndsAtItsRowAndAFullStoreMakesALowerBound() {
    HarvestLog log = harvest(HEADER + ROWS, "column", "solar_p", "unit", "mW");
    assertThat(log.isAtStore()).isTrue();
    assertThat(log.total()).isCloseTo(61.2, CLOSE);
    assertThat(hour(log, "2026-06-01T10:00Z")).isCloseTo(0.01, CLOSE);
    assertThat(hour(log, "2026-06-01T12:00Z")).isNaN();
    assertThat(log.over(at("2026-06-01T10:00Z"), at("2026-06-01T11:00Z")).lowerBound()).isFalse();
    assertThat(log.over(at("2026-06-01T11:00Z"), at("2026-06-01T12:00Z")).lowerBound()).isTrue();
    assertThat(log.reading().warnings()).hasSize(2);
  }

  @Test
  void aSlotInWhichNothingWasHeardIsALoss() {
    LinkLog log = link(HEADER + ROWS);
    assertThat(log.hasRssi()).isFalse();
    assertThat(log.reading().mean()).isEqualTo(1);
    assertThat(log.lostBefore(1)).isEqualTo(1);
    assertThat(log.delivery()).hasValue(2 / 3.0);
  }

  @Test
  void theRotatedFileIsReadFirst() {
    write("log.1.csv", HEADER + ROWS);
    String later = "2026-06-01T15:00:00Z,1,table,0,2.5,9,10,3600,0,,0,,,3,\n";
    assertThat(harvest(HEADER + later).total()).isCloseTo(71.2, CLOSE);
  }

  @Test
  void aNewerVersionIsRefused() {
    refusal(HEADER.replace("telemetry 1", "telemetry 12") + ROWS).hasMessageContaining("newer");
  }
}
