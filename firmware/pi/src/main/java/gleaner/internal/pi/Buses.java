package gleaner.internal.pi;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiMode;
import gleaner.node.I2cBus;
import gleaner.node.OutputPin;
import gleaner.node.SpiBus;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The drivers' buses and pins, on whichever providers a Pi4J context has. Pi4J reports a failure
 * now by an exception and now by a count; the drivers see a plain false for both.
 */
final class Buses implements AutoCloseable {
  private final Context context;
  private final List<Runnable> releases = new ArrayList<>();

  Buses(Context context) {
    this.context = context;
  }

  I2cBus i2c(int bus, int address) {
    var config = I2C.newConfigBuilder(context).id("i2c-" + address).bus(bus).device(address);
    I2C device = open(DeviceFile.i2c(bus), () -> context.create(config));
    releases.add(() -> context.shutdown(device.id()));
    return new I2cDevice(device);
  }

  SpiBus spi(int bus, int select, int hertz) {
    var config =
        Spi.newConfigBuilder(context)
            .id("spi-" + select)
            .bus(bus)
            .channel(select)
            .mode(SpiMode.MODE_0)
            .baud(hertz);
    Spi device = open(DeviceFile.spi(bus, select), () -> context.create(config));
    releases.add(device::close);
    releases.add(() -> context.shutdown(device.id()));
    return (bytes, length) -> {
      try {
        return device.transfer(bytes, 0, bytes, 0, length) == length;
      } catch (RuntimeException e) {
        return false;
      }
    };
  }

  /** An output that is at its idle level from the moment it is opened, and again when closed. */
  OutputPin output(int pin, boolean idleHigh) {
    DigitalState idle = idleHigh ? DigitalState.HIGH : DigitalState.LOW;
    var config =
        DigitalOutput.newConfigBuilder(context)
            .id("gleaner-" + pin)
            .address(pin)
            .initial(idle)
            .shutdown(idle);
    DigitalOutput line = open(DeviceFile.gpio("GPIO " + pin), () -> context.create(config));
    releases.add(() -> context.shutdown(line.id()));
    return high -> {
      try {
        line.state(high ? DigitalState.HIGH : DigitalState.LOW);
        return true;
      } catch (RuntimeException e) {
        return false;
      }
    };
  }

  /** Releases everything in the order of opening, even if some of it fails. */
  @Override
  public void close() {
    for (Runnable release : releases) {
      try {
        release.run();
      } catch (RuntimeException e) {
        System.err.println("warning: a pin or a bus could not be released: " + e.getMessage());
      }
    }
    releases.clear();
  }

  /** Opens one device. If that fails, no earlier one stays open. */
  private <T> T open(DeviceFile file, Supplier<T> creation) {
    try {
      return creation.get();
    } catch (RuntimeException | LinkageError e) {
      close();
      throw file.explain(e);
    }
  }

  /** Uses plain reads and writes, since Pi4J's register calls allocate kilobytes. */
  private record I2cDevice(I2C device) implements I2cBus {
    @Override
    public boolean write(byte[] bytes, int length) {
      try {
        return device.write(bytes, 0, length) == length;
      } catch (RuntimeException e) {
        return false;
      }
    }

    @Override
    public boolean read(byte[] bytes, int length) {
      try {
        return device.read(bytes, 0, length) == length;
      } catch (RuntimeException e) {
        return false;
      }
    }
  }
}
