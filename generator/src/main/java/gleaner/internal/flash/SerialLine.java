package gleaner.internal.flash;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import gleaner.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A serial port at 8N1, with no flow control. */
public final class SerialLine implements Line {
  private static final String TEMPORARY_FOLDER = "java.io.tmpdir";

  /** The library's timeouts come in tenths of a second on POSIX. */
  private static final int POLL_MILLIS = 100;

  private static boolean loaded;

  private final SerialPort port;

  private SerialLine(SerialPort port) {
    this.port = port;
  }

  /** Opens a device file or a COM port. */
  public static SerialLine open(String name, int baud) {
    loadDriver();
    SerialPort port;
    try {
      port = SerialPort.getCommPort(name);
    } catch (SerialPortInvalidPortException e) {
      throw new InputException(name + ": no such port. Check the cable and the name.");
    }
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, POLL_MILLIS, 0);
    if (!port.openPort(0)) {
      throw new InputException(name + ": cannot open it: " + explain(port.getLastErrorCode()));
    }
    port.flushIOBuffers();
    return new SerialLine(port);
  }

  /** Takes an errno, or on Windows a system error code. */
  private static String explain(int code) {
    return switch (code) {
      case 2 -> "no such port. Check the cable and the name.";
      case 13 -> "permission denied. Join the group that owns it, usually 'dialout'.";
      case 5, 11, 16, 35 -> "it is busy or gone. Close any terminal program, and check the cable.";
      default -> "error " + code + ". Check that it is a serial port and can run at this --baud.";
    };
  }

  /**
   * Left alone, jSerialComm loads its native code from a folder that every user can write. Flashing
   * is often done as root, so it gets a private one.
   */
  private static synchronized void loadDriver() {
    if (loaded) {
      return;
    }
    String shared = System.getProperty(TEMPORARY_FOLDER);
    try {
      Path own = Files.createTempDirectory("gleaner");
      own.toFile().deleteOnExit();
      own.resolve("jSerialComm").toFile().deleteOnExit();
      System.setProperty(TEMPORARY_FOLDER, own.toString());
      System.setProperty("fazecast.jSerialComm.appid", "gleaner");
      SerialPort.autoCleanupAtShutdown();
      loaded = true;
    } catch (IOException e) {
      throw InputException.cannot("write", Path.of(shared), e);
    } catch (UnsatisfiedLinkError e) {
      throw new InputException(
          "the serial driver does not load from "
              + shared
              + ". Name a folder that allows programs: JAVA_OPTS=-Djava.io.tmpdir=FOLDER.");
    } finally {
      System.setProperty(TEMPORARY_FOLDER, shared);
    }
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    // Bytes that do not fit the driver's buffer are lost as on a noisy line, and sent again.
    checked(port.writeBytes(bytes, bytes.length));
  }

  @Override
  public int read(byte[] buffer, int timeoutMillis) throws IOException {
    long start = System.nanoTime();
    int count;
    do {
      count = checked(port.readBytes(buffer, buffer.length));
    } while (count == 0
        && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) < timeoutMillis);
    return count;
  }

  private int checked(int count) throws IOException {
    if (count < 0) {
      throw new IOException("error " + port.getLastErrorCode());
    }
    return count;
  }

  @Override
  public void close() {
    port.closePort();
  }
}
