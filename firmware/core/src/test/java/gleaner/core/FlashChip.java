package gleaner.core;

import java.util.Arrays;
import java.util.SplittableRandom;

/** NOR flash that fails a test on misuse, and can lose power as any one byte is changed. */
public final class FlashChip implements Storage {
  private static final int SWITCH = 2;
  private static final int SWITCH_PAGE_BYTES = 4;
  private static final byte ERASED = -1;

  /** How much a cut spoils. */
  public enum Garbage {
    /** Nothing: the byte stays as it was. */
    NONE,
    /** The byte being changed. */
    BYTE,
    /** That byte and the rest of its erase or write. */
    REST,
    /** The whole bank, or the switch's whole page. */
    PAGE
  }

  /** Ends the firmware's run. */
  public static final class PowerCut extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public PowerCut() {
      super(null, null, false, false);
    }
  }

  private final byte[][] pages;
  private final int[] nextWrite = {-1, -1};
  private long changes;
  private long cutAt = -1;
  private Garbage garbage = Garbage.NONE;
  private long seed;

  public FlashChip(int bankBytes) {
    pages = new byte[][] {new byte[bankBytes], new byte[bankBytes], new byte[SWITCH_PAGE_BYTES]};
    Arrays.stream(pages).forEach(page -> Arrays.fill(page, ERASED));
  }

  /** A chip with the same contents, after a power cycle. */
  public FlashChip copy() {
    FlashChip copy = new FlashChip(bankBytes());
    Arrays.setAll(copy.pages, i -> pages[i].clone());
    return copy;
  }

  /** Lets this many more bytes be erased or written, and cuts the power during the next. */
  public void cutAfter(int bytes, Garbage garbage, long seed) {
    this.cutAt = changes + bytes;
    this.garbage = garbage;
    this.seed = seed;
  }

  /** The bytes erased or written so far. */
  public long changes() {
    return changes;
  }

  @Override
  public short bankBytes() {
    return (short) pages[0].length;
  }

  @Override
  public byte[] bank(byte bank) {
    return pages[bank];
  }

  @Override
  public void erase(byte bank) {
    nextWrite[bank] = -1;
    wipe(pages[bank]);
    nextWrite[bank] = 0;
  }

  @Override
  public void write(byte bank, short at, byte[] source, short offset, short length) {
    if (at != nextWrite[bank]) {
      throw new AssertionError("a write at " + at + " of bank " + bank + " is not the next one");
    }
    nextWrite[bank] = -1;
    for (int i = 0; i < length; i++) {
      change(pages[bank], at + i, at + length, source[offset + i]);
    }
    nextWrite[bank] = at + length;
  }

  @Override
  public byte readSwitch() {
    return pages[SWITCH][0];
  }

  @Override
  public void writeSwitch(byte value) {
    wipe(pages[SWITCH]);
    change(pages[SWITCH], 0, SWITCH_PAGE_BYTES, value);
  }

  private void wipe(byte[] page) {
    for (int at = 0; at < page.length; at++) {
      change(page, at, page.length, ERASED);
    }
  }

  private void change(byte[] page, int at, int end, byte value) {
    if (changes++ != cutAt) {
      page[at] = value;
      return;
    }
    int to =
        switch (garbage) {
          case NONE -> at;
          case BYTE -> at + 1;
          case REST -> end;
          case PAGE -> page.length;
        };
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = garbage == Garbage.PAGE ? 0 : at; i < to; i++) {
      page[i] = (byte) random.nextInt();
    }
    throw new PowerCut();
  }
}
