package gleaner.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DutyCycleTest {
  private static final long HOUR = 3_600_000_000L;
  private static final int LONGEST = 1_318_912;

  /** A sender that is as greedy as it can be, and restarts in the hope of fresh credit. */
  @ParameterizedTest
  @CsvSource({"0.001, 0, 0.5", "0.01, 0, 0.9", "0.1, 0, 0.9", "0.01, 0.01, 0.3", "0.1, 0.2, 0.1"})
  void noHourExceedsTheLimit(double limit, double restartChance, double leastShareUsed) {
    Random random = new Random(1);
    TestClock clock = new TestClock();
    DutyCycle duty = new DutyCycle(clock, limit, LONGEST);
    List<long[]> packets = new ArrayList<>();
    for (long end = clock.micros + 8 * HOUR; clock.micros < end; ) {
      long airtime = 30_000 + random.nextInt(LONGEST - 30_000);
      if (duty.take(airtime)) {
        packets.add(new long[] {clock.micros, clock.micros + airtime});
        clock.micros += airtime;
      }
      clock.micros += random.nextInt(5000) == 0 ? HOUR : random.nextInt(1_000_000);
      if (random.nextDouble() < restartChance) {
        duty = new DutyCycle(clock, limit, LONGEST);
      }
    }
    long busiest = 0;
    for (long[] first : packets) {
      long onAir = 0;
      for (long[] packet : packets) {
        onAir += Math.max(0, Math.min(packet[1], first[0] + HOUR) - Math.max(packet[0], first[0]));
      }
      busiest = Math.max(busiest, onAir);
    }
    assertThat((double) busiest / HOUR).isBetween(leastShareUsed * limit, limit);
  }
}
