package gleaner.internal.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import gleaner.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RaspberryPiTest {
  private static final Exception BUSY = new IllegalStateException(new IOException("Device busy"));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"arm, Install the 64-bit", "amd64, use gleaner-rig"})
  void namesTheWrongMachine(String architecture, String remedy) {
    assertThatThrownBy(() -> RaspberryPi.checkArchitecture(architecture))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(remedy);
  }

  @Test
  void explainsADeviceThatDoesNotOpen() throws IOException {
    DeviceFile device = new DeviceFile("I2C", folder.resolve("i2c-1"), "i2c", "Turn it on");
    assertThat(device.explain(BUSY)).hasMessageEndingWith("i2c-1 does not exist. Turn it on.");
    Files.createFile(device.path());
    assertThat(device.explain(BUSY)).hasMessageContainingAll("Device busy", "systemctl stop");
    assertThat(device.explain(new UnsatisfiedLinkError("no"))).hasMessageContaining("noexec");
  }

  @Test
  void namesTheGroupThatGivesPermission() {
    // A file that the kernel lets nobody write, root included.
    Path readOnly = Path.of("/proc/sys/kernel/ostype");
    assumeFalse(!Files.exists(readOnly) || Files.isWritable(readOnly));
    assertThat(new DeviceFile("SPI", readOnly, "spi", "").explain(BUSY))
        .hasMessageContaining("no permission")
        .hasMessageContaining("sudo adduser " + System.getProperty("user.name") + " spi");
  }
}
