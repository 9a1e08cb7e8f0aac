package gleaner.internal.cortexm;

import gleaner.core.Storage;
import org.teavm.interop.Address;

/** Banks in the chip's flash. They are laid out as Java arrays, so a table takes no RAM. */
final class FlashStorage implements Storage {
  private static final int SWITCH = 2;

  private final byte[] switchValue = new byte[1];

  @Override
  public short bankBytes() {
    return (short) bank((byte) 0).length;
  }

  @Override
  public byte[] bank(byte bank) {
    return Chip.storedArray(bank);
  }

  @Override
  public void erase(byte bank) {
    Chip.erase(Address.ofData(bank(bank)), bankBytes());
  }

  @Override
  public void write(byte bank, short at, byte[] source, short offset, short length) {
    Chip.program(Address.ofData(bank(bank)).add(at), Address.ofData(source).add(offset), length);
  }

  @Override
  public byte readSwitch() {
    return Chip.storedArray(SWITCH)[0];
  }

  @Override
  public void writeSwitch(byte value) {
    switchValue[0] = value;
    Address stored = Address.ofData(Chip.storedArray(SWITCH));
    Chip.erase(stored, 1);
    Chip.program(stored, Address.ofData(switchValue), 1);
  }
}
