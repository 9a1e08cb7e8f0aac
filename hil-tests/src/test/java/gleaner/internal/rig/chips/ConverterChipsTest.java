package gleaner.internal.rig.chips;

import static gleaner.internal.rig.chips.Bytes.read;
import static gleaner.internal.rig.chips.Bytes.transfer;
import static gleaner.internal.rig.chips.Bytes.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ConverterChipsTest {
  private final Timeline timeline = new Timeline();
  private final double[] volts = new double[8];
  private final Ads1115Chip ads = new Ads1115Chip(timeline, channel -> volts[channel], 3.3);
  private final Mcp3008Chip mcp = new Mcp3008Chip(channel -> volts[channel], 3.3);

  @Test
  void ads1115IsBusyForItsSlowestConversion() {
    write(ads, "01");
    assertThat(read(ads, 2)).isEqualTo("85 83");
    volts[0] = 2.5;
    write(ads, "01 C3 83");
    timeline.sleepUntil(8700);
    assertThat(read(ads, 2)).isEqualTo("43 83");
    timeline.sleepUntil(8710);
    assertThat(read(ads, 2)).isEqualTo("C3 83");
    write(ads, "00");
    assertThat(read(ads, 2)).isEqualTo("4E 20");
  }

  @Test
  void ads1115ConvertsDifferencesAndClips() {
    volts[1] = 0.5;
    assertThat(convert("85 E3")).isEqualTo("E0 C0");
    assertThat(convert("8B E3")).isEqualTo("80 00");
    assertThat(convert("DB E3")).isEqualTo("7F FF");
  }

  @Test
  void ads1115FollowsItsInputInContinuousMode() {
    convert("42 E3");
    volts[0] = 2.5;
    assertThat(read(ads, 2)).isEqualTo("4E 20");
  }

  @Test
  void ads1115RefusesMisuse() {
    write(ads, "01 C3 83");
    write(ads, "00");
    assertThatThrownBy(() -> read(ads, 2)).hasMessageContaining("before the conversion ended");
    assertThatThrownBy(() -> write(ads, "01 C3 83")).hasMessageContaining("during another");
    assertThatThrownBy(() -> write(ads, "00 00 00")).isInstanceOf(Misuse.class);
    assertThatThrownBy(() -> write(ads, "04")).isInstanceOf(Misuse.class);
    timeline.sleepUntil(10_000);
    volts[0] = 3.7;
    assertThatThrownBy(() -> write(ads, "01 C3 83")).hasMessageContaining("beyond its supply");
  }

  @Test
  void mcp3008AnswersWhereverTheStartBitFalls() {
    volts[0] = 2.4;
    volts[5] = 1.0;
    assertThat(transfer(mcp, "01 80 00")).isEqualTo("FF FA E8");
    assertThat(transfer(mcp, "01 D0 00")).isEqualTo("FF F9 36");
    assertThat(transfer(mcp, "C0 00 00 00")).isEqualTo("FD 74 17 40");
    assertThat(transfer(mcp, "01 40 00")).as("CH4 less CH5 is negative").isEqualTo("FF F8 00");
  }

  @Test
  void mcp3008RefusesMisuse() {
    assertThatThrownBy(() -> transfer(mcp, "01 80")).hasMessageContaining("before the last bit");
    assertThatThrownBy(() -> mcp.checkBus(0, 3_600_000)).hasMessageContaining("clock");
    assertThatThrownBy(() -> mcp.checkBus(1, 1_000_000)).hasMessageContaining("mode");
  }

  @Test
  void mcp4725TakesFastWrites() {
    Mcp4725Chip dac = new Mcp4725Chip(3.3);
    write(dac, "09 B2");
    assertThat(dac.volts()).isCloseTo(2.0, within(0.0005));
    assertThat(read(dac, 3)).isEqualTo("C0 9B 20");
    write(dac, "19 B2");
    assertThat(dac.volts()).isZero();
    assertThatThrownBy(() -> write(dac, "60 9B 20")).isInstanceOf(Misuse.class);
  }

  private String convert(String config) {
    write(ads, "01 " + config);
    timeline.sleepUntil(timeline.micros() + 2000);
    write(ads, "00");
    return read(ads, 2);
  }
}
