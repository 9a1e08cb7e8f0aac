package gleaner.internal.pi.service;

import gleaner.input.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;

/**
 * Takes the time from a rig, over a Unix socket. The node writes the microsecond until which it
 * would sleep, or -1 at the start. The rig answers with the microseconds, the UTC milliseconds and
 * a byte that is 1 for a trusted calendar. The service stops when the rig closes the socket.
 */
public final class SocketClock implements ServiceClock {
  private final SocketChannel channel;
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(2 * Long.BYTES + 1);
  private long micros;
  private long utcMillis;
  private boolean trusted;
  private volatile boolean stopped;

  /** Connects, and asks for the time. */
  public SocketClock(Path socket) {
    try {
      channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
      ask(-1);
    } catch (IOException e) {
      throw InputException.cannot("reach", socket, e);
    }
  }

  @Override
  public long micros() {
    return micros;
  }

  @Override
  public void sleepUntil(long until) {
    try {
      if (until > micros) {
        ask(until);
      }
    } catch (IOException closed) {
      stopped = true;
      micros = until;
    }
  }

  @Override
  public boolean idleUntil(long until) {
    sleepUntil(until);
    return !stopped;
  }

  @Override
  public void stop() {
    stopped = true;
    try {
      channel.close();
    } catch (IOException e) {
      System.err.println("warning: the clock's socket could not be closed: " + e.getMessage());
    }
  }

  @Override
  public long utcMillis() {
    return utcMillis;
  }

  @Override
  public boolean isTrusted() {
    return trusted;
  }

  private void ask(long until) throws IOException {
    channel.write(buffer.clear().putLong(until).flip());
    buffer.clear();
    while (buffer.hasRemaining()) {
      if (channel.read(buffer) < 0) {
        throw new EOFException("the other end closed it");
      }
    }
    micros = buffer.flip().getLong();
    utcMillis = buffer.getLong();
    trusted = buffer.get() != 0;
  }
}
