package gleaner.node;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * Just enough of an SX1276 to see what the driver writes. It knows no time: every operation is over
 * at once. The rig has the model that checks for misuse.
 */
public final class TestRadioChip implements SpiBus {
  private static final int RX_START = 0x40;

  public final byte[] registers = new byte[128];
  public final byte[] fifo = new byte[256];

  /** Every write on the wire, in hex, while {@link #recording}. */
  public final List<String> writes = new ArrayList<>();

  public boolean recording;

  /** What the data line shows when no chip drives it, or -1 while one does. */
  public int floating = -1;

  /** How many transfers will succeed from now on. */
  public long transfersLeft = Long.MAX_VALUE;

  public boolean finishesSending = true;
  public boolean acknowledges;
  public int receiveFlags = 0x50;
  public int sent;

  private final byte[] waiting = new byte[256];
  private int waitingLength;
  private int waitingSpreadingFactor;

  /** Makes a chip that has just been powered. */
  public TestRadioChip() {
    registers[0x01] = 0x09;
    registers[0x1A] = 50;
    registers[0x1C] = 0x40;
    registers[0x42] = 0x12;
  }

  /** Puts a packet on the air, for the next time that the chip listens at its spreading factor. */
  public void offer(int spreadingFactor, byte[] packet) {
    System.arraycopy(packet, 0, waiting, 0, packet.length);
    waitingLength = packet.length;
    waitingSpreadingFactor = spreadingFactor;
  }

  public boolean isAsleep() {
    return (registers[0x01] & 0x87) == 0x80;
  }

  @Override
  public boolean transfer(byte[] bytes, int length) {
    if (transfersLeft-- <= 0) {
      return false;
    }
    boolean writing = bytes[0] < 0;
    int address = bytes[0] & 0x7F;
    if (writing && recording) {
      writes.add(HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes, 0, length));
    }
    for (int i = 1; i < length; i++) {
      if (floating >= 0) {
        bytes[i] = (byte) floating;
      } else if (address == 0 && writing) {
        fifo[registers[0x0D]++ & 0xFF] = bytes[i];
      } else if (address == 0) {
        bytes[i] = fifo[registers[0x0D]++ & 0xFF];
      } else if (writing) {
        write(address++, bytes[i]);
      } else {
        bytes[i] = registers[address++];
      }
    }
    return true;
  }

  private void write(int address, byte value) {
    registers[address] = address == 0x12 ? (byte) (registers[0x12] & ~value) : value;
    int operation = address == 0x01 ? value & 7 : -1;
    int spreadingFactor = (registers[0x1E] & 0xFF) >> 4;
    boolean onAir = waitingLength > 0 && waitingSpreadingFactor == spreadingFactor;
    if (operation == 3) {
      transmit(spreadingFactor);
    } else if (operation == 7) {
      registers[0x12] = (byte) (onAir ? 0x05 : 0x04);
    } else if (operation == 5 && onAir) {
      System.arraycopy(waiting, 0, fifo, RX_START, waitingLength);
      registers[0x10] = RX_START;
      registers[0x12] = (byte) receiveFlags;
      registers[0x13] = (byte) waitingLength;
      waitingLength = 0;
    }
  }

  private void transmit(int spreadingFactor) {
    sent++;
    registers[0x12] = (byte) (finishesSending ? 0x08 : 0);
    if (acknowledges) {
      System.arraycopy(fifo, 0, waiting, 0, Frame.HEADER_BYTES);
      waiting[0] = (byte) Frame.ACK;
      waiting[4] = 14;
      waitingLength = Frame.HEADER_BYTES;
      waitingSpreadingFactor = spreadingFactor;
    }
  }
}
