package gleaner.core;

/** Banks in two arrays: persistent memory on Java Card, and RAM elsewhere. */
public final class ArrayStorage implements Storage {
  private final byte[] first;
  private final byte[] second;
  private byte switchValue;

  /** Makes two empty banks of this size. */
  public ArrayStorage(short bankBytes) {
    first = new byte[bankBytes];
    second = new byte[bankBytes];
  }

  @Override
  public short bankBytes() {
    return (short) first.length;
  }

  @Override
  public byte[] bank(byte bank) {
    return bank == 0 ? first : second;
  }

  @Override
  public void erase(byte bank) {
    byte[] bytes = bank(bank);
    for (short i = 0; i < (short) bytes.length; i++) {
      // Each write wears a card's memory.
      if (bytes[i] != 0) {
        bytes[i] = 0;
      }
    }
  }

  @Override
  public void write(byte bank, short at, byte[] source, short offset, short length) {
    byte[] bytes = bank(bank);
    for (short i = 0; i < length; i++) {
      bytes[(short) (at + i)] = source[(short) (offset + i)];
    }
  }

  @Override
  public byte readSwitch() {
    return switchValue;
  }

  @Override
  public void writeSwitch(byte value) {
    switchValue = value;
  }
}
