package gleaner.internal.pi;

import gleaner.input.InputException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The file behind a bus, which tells why Pi4J could not open it.
 *
 * @param group the group to which Raspberry Pi OS gives the file
 * @param enabling what makes the file appear
 */
record DeviceFile(String name, Path path, String group, String enabling) {
  static DeviceFile i2c(int bus) {
    return new DeviceFile(
        "I2C bus " + bus,
        Path.of("/dev/i2c-" + bus),
        "i2c",
        "Turn I2C on with 'sudo raspi-config nonint do_i2c 0', or correct pi.i2c_bus");
  }

  static DeviceFile spi(int bus, int select) {
    return new DeviceFile(
        "SPI bus " + bus,
        Path.of("/dev/spidev" + bus + "." + select),
        "spi",
        "Turn SPI on with 'sudo raspi-config nonint do_spi 0', or correct pi.spi_bus");
  }

  static DeviceFile gpio(String name) {
    return new DeviceFile(
        name, Path.of("/dev/gpiochip0"), "gpio", "In a container, pass the device in");
  }

  InputException explain(Throwable failure) {
    return new InputException("cannot open " + name + ": " + cause(failure));
  }

  private String cause(Throwable failure) {
    if (!Files.exists(path)) {
      return path + " does not exist. " + enabling + ".";
    }
    if (!Files.isReadable(path) || !Files.isWritable(path)) {
      return "no permission on %s. Run 'sudo adduser %s %s' and log in again."
          .formatted(path, System.getProperty("user.name"), group);
    }
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root instanceof LinkageError
        ? root.getMessage() + ". Pi4J needs glibc 2.33, and a temporary folder without noexec."
        : root.getMessage() + ". If the service holds it, run 'sudo systemctl stop gleaner-node'.";
  }
}
