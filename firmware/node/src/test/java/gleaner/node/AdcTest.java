package gleaner.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both converters against transactions worked out from their data sheets. */
class AdcTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  private final TestClock clock = new TestClock();
  private final Deque<String> script = new ArrayDeque<>();

  @AfterEach
  void everyTransactionTookPlace() {
    assertThat(script).isEmpty();
  }

  @Test
  void ads1115PollsUntilTheConversionEnds() {
    long start = clock.micros;
    Adc adc = ads1115(4.096, "W 01 C3 83;W 01;R 43 83;W 01;R C3 83;W 00;R 4E 20");
    assertThat(adc.volts(0)).isCloseTo(2.5, within(1e-12));
    assertThat(clock.micros - start).isBetween(8710L, 11_000L);
  }

  @ParameterizedTest
  @CsvSource({
    "6.144, 0, C1, 7F FF, 6.1438125",
    "4.096, 1, D3, FF FF, -0.000125",
    "2.048, 2, E5, E0 C0, -0.5",
    "1.024, 3, F7, 80 00, -1.024",
    "0.512, 0, C9, 00 80, 0.002",
    "0.256, 0, CB, 00 00, 0"
  })
  void ads1115ConvertsTheExtremes(double range, int input, String high, String code, double volts) {
    Adc adc = ads1115(range, "W 01 %s 83;W 01;R %s 83;W 00;R %s".formatted(high, high, code));
    assertThat(adc.volts(input)).isCloseTo(volts, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "refused",
    "W 01 C3 83;W 01;refused",
    "W 01 C3 83;W 01;R 85 83",
    "W 01 C3 83;W 01;R FF FF",
    "W 01 C3 83;W 01;R C3 83;W 00;refused",
    "W 01 C3 83;W 01;R 43 83;W 01;R 43 83;W 01;R 43 83;W 01;R 43 83;W 01;R 43 83"
  })
  void ads1115GivesNoStaleResult(String transactions) {
    assertThat(ads1115(4.096, transactions).volts(0)).isNaN();
  }

  @Test
  void ads1115HasSixRanges() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Ads1115(new Bus(), clock, 3.3));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 01 80 00, FF FA E8, 744",
    "5, 01 D0 00, FF F9 36, 310",
    "7, 01 F0 00, 00 03 FF, 1023",
    "1, 01 90 00, FF F8 00, 0"
  })
  void mcp3008MasksTheFloatingBits(int input, String request, String reply, int code) {
    script.addAll(List.of("W " + request, "R " + reply));
    Bus bus = new Bus();
    Adc adc = new Mcp3008((bytes, n) -> bus.write(bytes, n) && bus.read(bytes, n), 3.3);
    assertThat(adc.volts(input)).isCloseTo(code * 3.3 / 1024, within(1e-12));
  }

  @Test
  void mcp3008TellsAnAbsentChipFromAFullStore() {
    script.add("R FF FF FF");
    assertThat(new Mcp3008(new Bus()::read, 3.3).volts(0)).isNaN();
    assertThat(new Mcp3008((bytes, n) -> false, 3.3).volts(0)).isNaN();
  }

  private Adc ads1115(double rangeVolts, String transactions) {
    script.addAll(List.of(transactions.split(";")));
    return new Ads1115(new Bus(), clock, rangeVolts);
  }

  private final class Bus implements I2cBus {
    @Override
    public boolean write(byte[] bytes, int length) {
      String step = script.remove();
      assertThat(step).isIn("refused", "W " + HEX.formatHex(bytes, 0, length));
      return !step.equals("refused");
    }

    @Override
    public boolean read(byte[] bytes, int length) {
      String step = script.remove();
      if (step.equals("refused")) {
        return false;
      }
      assertThat(step).startsWith("R ").hasSize(1 + 3 * length);
      System.arraycopy(HEX.parseHex(step.substring(2)), 0, bytes, 0, length);
      return true;
    }
  }
}
