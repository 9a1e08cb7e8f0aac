package gleaner.core;

import java.util.Arrays;
import java.util.Random;

/** A node's table and banks, just after power-up. */
public record Device(Banks banks, Table table) {
  /** The board id that every such node has. */
  public static final int BOARD = 0xC0DE7E7D;

  private static final int CHUNK_BYTES = 16;

  public static Device boot(Storage storage) {
    Table table = new Table();
    Banks banks = new Banks(storage, table);
    banks.requireBoard((short) (BOARD >> 16), (short) BOARD);
    banks.start();
    return new Device(banks, table);
  }

  /** A table for this board that fills over three quarters of {@code maxBytes}. */
  public static byte[] image(long seed, int maxBytes) {
    Random random = new Random(seed);
    while (true) {
      byte[] image = Images.random(random, maxBytes);
      if (4 * image.length > 3 * maxBytes) {
        return Images.forBoard(image, BOARD);
      }
    }
  }

  /** Sends an image whatever it holds, and returns the first refusal or else OK. */
  public byte update(byte[] image) {
    byte status = upload(image);
    return status == Table.OK ? banks.activate(banks.spare()) : status;
  }

  /** An update, all but its last step. */
  public byte upload(byte[] image) {
    byte status = banks.begin((short) image.length);
    for (int at = 0; status == Table.OK && at < image.length; at += CHUNK_BYTES) {
      int count = Math.min(CHUNK_BYTES, image.length - at);
      status = banks.write((short) at, image, (short) at, (short) count);
    }
    return status;
  }

  /** A copy of the open image, which is empty on the fallback. */
  public byte[] running() {
    return Arrays.copyOf(table.image(), table.isOpen() ? table.length() : 0);
  }
}
