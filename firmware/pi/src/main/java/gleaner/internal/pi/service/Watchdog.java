package gleaner.internal.pi.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Memory;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells systemd that the service has started and that its loop still turns, as sd_notify does. */
public final class Watchdog implements AutoCloseable {
  private static final short AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int MSG_DONTWAIT = 0x40;

  /** A quarter of the timeout leaves the rest for the longest slot. */
  private static final int BEATS_IN_TIMEOUT = 4;

  private record Target(int socket, Memory address, Memory beat) {
    void send(Memory message) {
      Libc.sendto(socket, message, message.size(), MSG_DONTWAIT, address, (int) address.size());
    }
  }

  private final @Nullable Target target;
  private final long periodMicros;

  /** Outside systemd, where the environment names no socket, it does nothing. */
  public Watchdog(Map<String, String> environment) {
    String path = environment.getOrDefault("NOTIFY_SOCKET", "");
    String timeout = environment.getOrDefault("WATCHDOG_USEC", "");
    boolean timed = !path.isEmpty() && timeout.matches("[1-9]\\d{0,17}");
    periodMicros = timed ? Long.parseLong(timeout) / BEATS_IN_TIMEOUT : Long.MAX_VALUE;
    target =
        path.isEmpty()
            ? null
            : new Target(Libc.socket(AF_UNIX, SOCK_DGRAM, 0), address(path), bytes("WATCHDOG=1"));
  }

  void ready() {
    if (target != null) {
      target.send(bytes("READY=1"));
    }
  }

  /** As {@link ServiceClock#idleUntil}, with a beat now and as often as the wait needs. */
  boolean idleUntil(ServiceClock clock, long micros) {
    boolean running;
    do {
      if (target != null) {
        target.send(target.beat());
      }
      long now = clock.micros();
      running = clock.idleUntil(now + Math.min(periodMicros, micros - now));
    } while (running && clock.micros() < micros);
    return running;
  }

  @Override
  public void close() {
    if (target != null) {
      Libc.close(target.socket());
    }
  }

  /** A sockaddr_un. An at sign stands for the zero byte that starts an abstract name. */
  private static Memory address(String path) {
    Memory address = bytes("\0\0" + path.replaceFirst("^@", "\0"));
    address.setShort(0, AF_UNIX);
    return address;
  }

  private static Memory bytes(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    Memory memory = new Memory(bytes.length);
    memory.write(0, bytes, 0, bytes.length);
    return memory;
  }
}
