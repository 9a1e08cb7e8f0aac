package gleaner.internal.pi;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.exception.Pi4JException;
import com.pi4j.io.IO;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputBase;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.i2c.I2CProviderBase;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBase;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiProviderBase;
import gleaner.node.TestRadioChip;
import java.lang.reflect.Proxy;

/** Pi4J providers with stand-ins for the chips of both boards, of which only I2C allocates. */
public class TestPi {
  public static final int KEY_PIN = 17;

  public final TestRadioChip radio = new TestRadioChip();
  public final boolean[] pins = new boolean[28];
  public final double[] volts = {2.5, 1.0};
  public boolean hasAdc = true;
  public boolean hasI2cBus = true;
  public int keyings;

  private int pointer;
  private int adcConfig;

  /** Starts Pi4J. */
  public Context open() {
    return Pi4J.newContextBuilder()
        .noAutoDetect()
        .add(new Outputs(), new SpiDevices(), new I2cDevices())
        .build();
  }

  protected void drive(int pin, boolean high) {
    keyings += pin == KEY_PIN && high ? 1 : 0;
    pins[pin] = high;
  }

  private int ads1115(String operation, byte[] bytes, int length) {
    if (!hasAdc) {
      throw new Pi4JException("Remote I/O error");
    }
    if (operation.equals("write")) {
      pointer = bytes[0];
      adcConfig = length == 3 ? (bytes[1] & 0xFF) << 8 | (bytes[2] & 0xFF) : adcConfig;
    } else {
      int word = pointer == 1 ? adcConfig : (int) (8000 * volts[adcConfig >> 12 & 3]);
      bytes[0] = (byte) (word >> 8);
      bytes[1] = (byte) word;
    }
    return length;
  }

  private boolean mcp3008(byte[] bytes) {
    int code = hasAdc ? (int) (volts[0] / 3.3 * 1024) : -1;
    bytes[1] = (byte) (code >> 8);
    bytes[2] = (byte) code;
    return true;
  }

  private static <T extends IO<?, ?, ?>> T added(Context context, T device) {
    context.registry().add(device);
    return device;
  }

  private final class Outputs extends DigitalOutputProviderBase {
    Outputs() {
      super("outputs");
    }

    @Override
    public DigitalOutput create(DigitalOutputConfig wanted) {
      int pin = wanted.address();
      return added(
          context,
          new DigitalOutputBase(this, wanted) {
            @Override
            public DigitalOutput state(DigitalState level) {
              drive(pin, level == DigitalState.HIGH);
              return this;
            }
          });
    }
  }

  private final class SpiDevices extends SpiProviderBase {
    SpiDevices() {
      super("spi");
    }

    @Override
    public Spi create(SpiConfig wanted) {
      boolean isAdc = wanted.channel() == 0;
      return added(
          context,
          new SpiBase(this, wanted) {
            @Override
            public int transfer(byte[] out, int from, byte[] in, int to, int length) {
              return (isAdc ? mcp3008(in) : radio.transfer(in, length)) ? length : -1;
            }

            @Override
            public int read() {
              throw new AssertionError();
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
              throw new AssertionError();
            }

            @Override
            public int write(byte octet) {
              throw new AssertionError();
            }

            @Override
            public int write(byte[] bytes, int offset, int length) {
              throw new AssertionError();
            }
          });
    }
  }

  private final class I2cDevices extends I2CProviderBase {
    I2cDevices() {
      super("i2c");
    }

    @Override
    public I2C create(I2CConfig wanted) {
      if (!hasI2cBus) {
        throw new Pi4JException("Sysfs validation failed");
      }
      Object device =
          Proxy.newProxyInstance(
              I2C.class.getClassLoader(),
              new Class<?>[] {I2C.class},
              (self, method, args) ->
                  switch (method.getName()) {
                    case "id", "getId" -> wanted.id();
                    case "config" -> wanted;
                    case "initialize", "shutdown" -> self;
                    default -> ads1115(method.getName(), (byte[]) args[0], (int) args[2]);
                  });
      return added(context, (I2C) device);
    }
  }
}
