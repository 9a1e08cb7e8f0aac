package gleaner.node.update;

import gleaner.core.Device;
import gleaner.core.FlashChip;
import gleaner.core.Format;
import gleaner.core.Images;
import gleaner.core.Table;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A Jazzer target: whatever arrives, the node answers each request once, treats its flash properly,
 * and changes its table only when told to activate a sound one.
 *
 * <p>The input is a series of steps: a byte for the kind, a byte for the length, and the data.
 */
public final class ProtocolFuzz {
  private enum Step {
    NOISE,
    FRAME,
    UPLOAD,
    RESTART,
    POWER_CUT
  }

  private final FlashChip chip = new FlashChip(160);
  private SerialNode node = new SerialNode(chip);
  private byte[] running = Images.flat(Device.BOARD, 0);
  private int switches;

  private ProtocolFuzz() {
    node.device.update(running);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    run(input);
  }

  /** Whether the input made the node change its table. */
  static boolean run(byte[] input) {
    ProtocolFuzz fuzz = new ProtocolFuzz();
    ByteBuffer script = ByteBuffer.wrap(input);
    while (script.remaining() >= 2) {
      Step step = Step.values()[(script.get() & 0xFF) % Step.values().length];
      byte[] data = new byte[Math.min(script.get() & 0xFF, script.remaining())];
      script.get(data);
      try {
        fuzz.take(step, data);
      } catch (FlashChip.PowerCut cut) {
        fuzz.restart();
      }
    }
    return fuzz.switches > 0;
  }

  private void take(Step step, byte[] data) {
    switch (step) {
      case NOISE -> hearNoise(data);
      case FRAME -> ask(Arrays.copyOf(data, Math.max(2, data.length)));
      case UPLOAD -> upload(TableFuzz.sealed(data));
      case RESTART -> restart();
      case POWER_CUT -> {
        byte[] how = Arrays.copyOf(data, 2);
        chip.cutAfter(how[0] & 0xFF, FlashChip.Garbage.values()[how[1] & 3], how[1]);
      }
    }
  }

  /** Noise may hold sound frames, since a fuzzer can copy the CRC from a comparison. */
  private void hearNoise(byte[] noise) {
    for (byte octet : noise) {
      hear(octet);
    }
    hear((byte) 0x7E);
  }

  private void upload(byte[] image) {
    ask(new byte[] {Updater.BEGIN, 0, (byte) (image.length >> 8), (byte) image.length});
    for (int at = 0; at < image.length; at += Updater.CHUNK_BYTES) {
      int count = Math.min(Updater.CHUNK_BYTES, image.length - at);
      ByteBuffer write = ByteBuffer.allocate(4 + count).put(new byte[] {Updater.WRITE, 0});
      ask(write.putShort((short) at).put(image, at, count).array());
    }
  }

  private void ask(byte[] request) {
    byte[] reply = hear(Frames.encode(request));
    boolean due =
        (request[0] & 0xFF) < Framer.FIRST_FREE_TYPE && request.length - 2 <= Framer.MAX_PAYLOAD;
    require(due == reply.length > 0, "answers just its own requests");
    require(
        !due || (reply[0] == (byte) (request[0] | Framer.REPLY) && reply[1] == request[1]),
        "names the request in its reply");
  }

  /** The content of the reply, if any. */
  private byte[] hear(byte... line) {
    byte[] spare = chip.bank(node.device.banks().spare()).clone();
    byte[] reply;
    try {
      byte[] answer = node.hear(line);
      reply = answer.length == 0 ? answer : Frames.decode(answer);
    } catch (FlashChip.PowerCut cut) {
      byte[] found = Device.boot(chip).running();
      if (Arrays.equals(found, Arrays.copyOf(spare, found.length))) {
        adopt(found);
      }
      throw cut;
    }
    if (reply.length == 3 && reply[0] == (byte) (Updater.ACTIVATE | Framer.REPLY)) {
      if (reply[2] == Table.OK) {
        adopt(node.device.running());
      }
    }
    require(Arrays.equals(node.device.running(), running), "keeps its table");
    return reply;
  }

  private void adopt(byte[] image) {
    Table table = new Table();
    require(table.open(image, (short) image.length) == Table.OK, "runs a sound table");
    require(ByteBuffer.wrap(image).getInt(Format.BOARD_AT) == Device.BOARD, "checks the board");
    TableFuzz.decideWith(table);
    switches += Arrays.equals(image, running) ? 0 : 1;
    running = image;
  }

  private void restart() {
    node = new SerialNode(chip);
    require(Arrays.equals(node.device.running(), running), "restarts on its table");
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new AssertionError("broken: the node " + rule);
    }
  }
}
