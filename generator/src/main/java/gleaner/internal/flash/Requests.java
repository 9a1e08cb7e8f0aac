package gleaner.internal.flash;

import gleaner.input.InputException;
import gleaner.node.update.Framer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Asks a node one thing at a time, and asks again until the matching reply comes. */
public final class Requests implements AutoCloseable {
  /** How long a node may stay silent, unless the user says otherwise. */
  public static final int DEFAULT_TIMEOUT_SECONDS = 10;

  private static final int RETRY_MILLIS = 500;

  private final Line line;
  private final String name;
  private final long tries;
  private final ByteArrayOutputStream outgoing = new ByteArrayOutputStream();
  private final Framer framer = new Framer(outgoing::write);
  private final byte[] incoming = new byte[256];
  private int sequence;
  private long bytesHeard;
  private int retries;

  /** Talks over a line, which messages call {@code name}. */
  public Requests(Line line, String name) {
    this(line, name, Duration.ofSeconds(DEFAULT_TIMEOUT_SECONDS));
  }

  /** Gives up on a request after {@code timeout}. */
  public Requests(Line line, String name, Duration timeout) {
    this.line = line;
    this.name = name;
    this.tries = Math.max(1, timeout.toMillis() / RETRY_MILLIS);
  }

  /** The payload of the reply. The request must be safe to repeat. */
  public ByteBuffer ask(int type, byte[] payload) {
    sequence = (sequence + 1) & 0xFF;
    outgoing.reset();
    framer.begin(type, sequence);
    framer.put(payload, 0, payload.length);
    framer.send();
    bytesHeard = 0;
    try {
      for (long i = 0; i < tries; i++, retries++) {
        line.write(outgoing.toByteArray());
        ByteBuffer reply = await(type | Framer.REPLY);
        if (reply != null) {
          return reply;
        }
      }
    } catch (IOException e) {
      throw fault("the line was lost: " + e.getMessage() + ". Check the cable and try again.");
    }
    throw fault(
        bytesHeard == 0
            ? "the node does not answer. Check its power, the cable and the port, or raise"
                + " --timeout."
            : "bytes arrive, but no reply. Check --baud, and that this port leads to a node.");
  }

  /** How many requests had to be sent again. */
  public int retries() {
    return retries;
  }

  String name() {
    return name;
  }

  /** A fault of this node, from a message of the form "cause. Remedy." */
  InputException fault(String message) {
    return new InputException(name + ": " + message);
  }

  private @Nullable ByteBuffer await(int type) throws IOException {
    long start = System.nanoTime();
    long left = RETRY_MILLIS;
    while (left > 0) {
      int count = line.read(incoming, (int) left);
      if (count == 0) {
        break;
      }
      bytesHeard += count;
      ByteBuffer reply = null;
      for (int i = 0; i < count; i++) {
        if (framer.accept(incoming[i]) && framer.type() == type && framer.sequence() == sequence) {
          reply = payload();
        }
      }
      if (reply != null) {
        return reply;
      }
      left = RETRY_MILLIS - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    }
    return null;
  }

  private ByteBuffer payload() {
    ByteBuffer payload = ByteBuffer.allocate(framer.length());
    for (int i = 0; i < framer.length(); i++) {
      payload.put((byte) framer.byteAt(i));
    }
    return payload.flip();
  }

  @Override
  public void close() {
    try {
      line.close();
    } catch (IOException e) {
      throw fault("cannot close it: " + e.getMessage() + ". Check it with --status.");
    }
  }
}
