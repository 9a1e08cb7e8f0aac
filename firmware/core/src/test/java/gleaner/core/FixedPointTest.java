package gleaner.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class FixedPointTest {
  @Test
  void linearFollowsThePowerOfTenAndNeverFalls() {
    short previous = 0;
    for (int level = Short.MIN_VALUE; level <= Short.MAX_VALUE; level++) {
      short value = FixedPoint.linear((short) level);
      double exact = Math.min(32767, Math.pow(10, level / 1000.0));
      assertEquals(exact, value, 1 + 0.005 * exact, "level " + level);
      assertTrue(value >= previous, "level " + level);
      previous = value;
    }
    assertThat(FixedPoint.linear((short) -1)).isZero();
    assertThat(FixedPoint.linear((short) 0)).isOne();
  }

  @Test
  void betweenEqualsItsWideDefinition() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      int from = random.nextInt(24001) - 12000;
      int to = random.nextInt(24001) - 12000;
      int fraction = random.nextInt(129);
      assertEquals(
          from + ((to - from) * fraction >> 7),
          FixedPoint.between((short) from, (short) to, (short) fraction));
    }
  }

  @Test
  void fractionIsExactOnShortSpansAndCloseOnLongOnes() {
    for (int whole : new int[] {1, 7, 255, 256, 1000, 32767}) {
      for (int part = 0; part <= whole; part++) {
        assertEquals(
            128 * part / whole,
            FixedPoint.fraction((short) part, (short) whole),
            whole > 255 ? 1 : 0);
      }
    }
  }
}
