import gleaner.node.Payload;
import gleaner.node.Slot;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;

/** An application's payload: the Pi's temperature, in two bytes of hundredths of a degree. */
public final class CpuTemperature implements Payload {
  private final byte[] text = new byte[16];
  private final RandomAccessFile sensor;

  /** Opens the sensor and makes the buffer once, so that a slot need not. */
  public CpuTemperature() throws IOException {
    String path = System.getProperty("sensor", "/sys/class/thermal/thermal_zone0/temp");
    sensor = new RandomAccessFile(path, "r");
  }

  @Override
  public int write(Slot slot, byte[] packet, int offset, int room) {
    int centiDegrees = milliDegrees() / 10;
    packet[offset] = (byte) (centiDegrees >> 8);
    packet[offset + 1] = (byte) centiDegrees;
    return 2;
  }

  private int milliDegrees() {
    try {
      sensor.seek(0);
      int length = sensor.read(text);
      int value = 0;
      for (int i = 0; i < length; i++) {
        value = text[i] >= '0' && text[i] <= '9' ? 10 * value + text[i] - '0' : value;
      }
      return text[0] == '-' ? -value : value;
    } catch (IOException e) {
      // The node counts the fault, and sends the packet without data.
      throw new UncheckedIOException(e);
    }
  }
}
