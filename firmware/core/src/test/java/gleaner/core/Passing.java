package gleaner.core;

/** Passes every call on, so that a test can override one with a fault. */
public class Passing implements Storage {
  private final Storage real;

  public Passing(Storage real) {
    this.real = real;
  }

  @Override
  public short bankBytes() {
    return real.bankBytes();
  }

  @Override
  public byte[] bank(byte bank) {
    return real.bank(bank);
  }

  @Override
  public void erase(byte bank) {
    real.erase(bank);
  }

  @Override
  public void write(byte bank, short at, byte[] source, short offset, short length) {
    real.write(bank, at, source, offset, length);
  }

  @Override
  public byte readSwitch() {
    return real.readSwitch();
  }

  @Override
  public void writeSwitch(byte value) {
    real.writeSwitch(value);
  }
}
