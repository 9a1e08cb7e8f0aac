package gleaner.internal.pi;

import com.pi4j.Pi4J;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import com.pi4j.context.Context;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import com.pi4j.provider.Provider;
import gleaner.input.InputException;

/** Pi4J's real providers. They are named one by one, since detection may pick a mock. */
public final class RaspberryPi {
  private RaspberryPi() {}

  /** Starts Pi4J, with any further providers, or says why this machine cannot run the node. */
  public static Context open(Provider<?, ?, ?>... further) {
    checkArchitecture(System.getProperty("os.arch"));
    if (!BoardInfoHelper.runningOnRaspberryPi()) {
      throw new InputException(
          "Pi4J does not know the revision in /proc/cpuinfo as a Raspberry Pi's."
              + " Use a Pi Zero 2 W, 3, 4 or 5.");
    }
    try {
      // Pi4J's own shutdown hook stays off: it would free the lines under a slot that still runs.
      return Pi4J.newContextBuilder()
          .noAutoDetect()
          .add(
              LinuxFsI2CProvider.newInstance(),
              LinuxFsSpiProvider.newInstance(),
              GpioDDigitalOutputProvider.newInstance())
          .add(further)
          .build();
    } catch (RuntimeException | LinkageError e) {
      throw DeviceFile.gpio("the GPIO lines").explain(e);
    }
  }

  static void checkArchitecture(String architecture) {
    if (architecture.equals("arm")) {
      throw new InputException(
          "this is a 32-bit system, on which Pi4J's SPI does not work."
              + " Install the 64-bit Raspberry Pi OS on a Pi Zero 2 W, 3, 4 or 5.");
    }
    if (!architecture.equals("aarch64")) {
      throw new InputException(
          "this machine is "
              + architecture
              + ", not a Raspberry Pi. To run the node on simulated chips, use gleaner-rig.");
    }
  }
}
