package gleaner.internal.logs;

import static org.assertj.core.api.Assertions.assertThat;

import gleaner.input.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** However a log is damaged, it is read into sane figures or refused with a message. */
class DamagedLogsTest extends LogCase {
  private static final int TRIALS = Integer.getInteger("gleaner.trials", 400);
  private static final List<String> LOGS =
      List.of(
          "Roof\ntime,pv_v,pv_ma\n" + rows(5, i -> "23/04/2025 1" + i + ":00,5.5," + i),
          "Year;Month;Day;Hour;Minute;total (Wh)\n" + rows(5, i -> "2025;4;23;" + i + ";30;1," + i),
          "Date\tMST\tlux\n" + rows(5, i -> "4/23/25\t1" + i + "30\t" + i),
          "t (ms) lux\n" + rows(5, i -> i + "000 7"),
          "time,node,seq,rssi,snr\n" + rows(5, i -> "174541860" + i + ",a," + 2 * i + ",-90,1.5"),
          "LOCATION,X,-,X,X,0,5,5,1,9\n"
              + rows(5, i -> "1995,1,1," + (i + 1) + ",60,?,1,1,1,1,1,1,1,50,1,1,1"),
          "time,clock_ok,harvest_j,harvest_s,harvest_clipped,snr_db\n"
              + rows(4, i -> "2026-06-01T1" + i + ":00:00Z,1,2,3600,0,1"),
          rows(
              3,
              i ->
                  "{\"time\":\"2025-06-20T10:0"
                      + i
                      + "Z\",\"fCnt\":"
                      + i
                      + ",\"rxInfo\":[{\"rssi\":-9}]}"),
          "{\"a\":[" + rows(3, i -> "{\"time\":\"20200601:1" + i + "11\",\"G(i)\":5},") + "]}");
  private static final List<String> SCRAPS =
      List.of(
          "",
          ",",
          ";",
          "\n",
          "\"",
          " ",
          "-",
          ".",
          ":",
          "0",
          "9",
          "99999999999",
          "e308",
          "NaN",
          "{",
          "]",
          "\0",
          "#",
          "%",
          "x");

  @Test
  void damageNeverCrashesTheReader() {
    int read = 0;
    for (int seed = 0; seed < TRIALS; seed++) {
      String text = damaged(new SplittableRandom(seed));
      Path file = write("log.csv", text);
      try {
        assertSane(Log.read(file, LogOptions.NONE));
        read++;
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith(file.toString());
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + ":\n" + text, e);
      }
    }
    assertThat(read).isBetween(TRIALS / 4, TRIALS - 1);
  }

  private static String damaged(SplittableRandom random) {
    StringBuilder text = new StringBuilder(LOGS.get(random.nextInt(LOGS.size())));
    for (int cuts = 1 + random.nextInt(4); cuts > 0; cuts--) {
      int at = random.nextInt(text.length() + 1);
      int length = random.nextInt(random.nextInt(10) == 0 ? 100 : 3);
      text.replace(at, at + length, SCRAPS.get(random.nextInt(SCRAPS.size())));
    }
    return text.toString();
  }

  private static void assertSane(Log log) {
    assertThat(log.reading().mean()).isFinite();
    if (log instanceof HarvestLog harvest) {
      assertThat(harvest.total()).isFinite().isNotNegative();
      assertThat(harvest.end()).isGreaterThan(harvest.start());
      assertThat(harvest.stepSeconds()).isPositive();
    } else if (log instanceof LinkLog link) {
      assertThat(link.delivery().orElse(1)).isBetween(0.0, 1.0);
    }
  }
}
