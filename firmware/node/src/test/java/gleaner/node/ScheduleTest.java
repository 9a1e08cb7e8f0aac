package gleaner.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
  private static final long SLOT = 900_000;

  private final TestClock clock = new TestClock();
  private final Schedule schedule = new Schedule(clock);
  private final Slot slot = new Slot();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void latenessDoesNotAddUp(boolean trusted) {
    clock.trusted = trusted;
    Random random = new Random(1);
    long first = schedule.dueMicros(SLOT);
    for (int i = 0; i < 100_000; i++) {
      run(1000L * random.nextInt(5000));
      assertThat(slot.number).isEqualTo((short) ((i + 1) % 96 + 1));
    }
    assertThat(schedule.dueMicros(SLOT)).isEqualTo(first + 100_000 * 1000 * SLOT);
  }

  @Test
  void followsTheCalendarWhenTheCrystalIsOff() {
    for (int i = 0; i < 10_000; i++) {
      clock.utcOffsetMillis += 90;
      run(0);
      assertThat(clock.utcMillis() % SLOT).isEqualTo(i == 0 ? 0 : 90);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {-1_700_000_123_456L, -3_600_000, -449_000, 451_000, 315_000_123_456L})
  void acceptsCorrectionsBothWays(long jumpMillis) {
    run(0);
    clock.utcOffsetMillis += jumpMillis;
    run(0);
    assertThat(schedule.dueMicros(SLOT) - clock.micros).isBetween(500 * SLOT, 1500 * SLOT);
    run(0);
    assertThat(slot.utcMillis).isEqualTo(clock.utcMillis());
    assertThat(slot.number).isEqualTo((short) (clock.utcMillis() / SLOT % 96 + 1));
  }

  @Test
  void skipsSlotsThatWereMissed() {
    run(0);
    run(10 * 1000 * SLOT);
    assertThat(slot.number).isEqualTo((short) 13);
    assertThat(schedule.dueMicros(SLOT)).isEqualTo(clock.micros + 1000 * SLOT);
  }

  @Test
  void knowsEveryDayOfTheYear() {
    for (long day = -800; day < 160_000; day++) {
      int expected = LocalDate.ofEpochDay(day).getDayOfYear();
      assertThat((int) Schedule.dayOfYear(day * 86_400_000)).isEqualTo(expected);
      assertThat((int) Schedule.dayOfYear(day * 86_400_000 + 86_399_999)).isEqualTo(expected);
    }
  }

  private void run(long lateMicros) {
    clock.sleepUntil(schedule.dueMicros(SLOT) + lateMicros);
    schedule.begin(slot, SLOT, 96);
  }
}
