package gleaner.internal.flash;

import gleaner.core.Table;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a node accepts and what its banks hold.
 *
 * @param boardId empty if it takes a table of any board
 * @param running empty if it is on its fallback
 * @param spare the bank with the earlier table, which the next update replaces
 */
public record NodeStatus(
    int tableVersion, OptionalInt boardId, int bankBytes, Optional<Bank> running, Bank spare) {
  /** The bytes that follow the result and the protocol's version in a reply. */
  static final int BYTES = 23;

  /** One bank. Its length and CRC are 0 unless it is sound. */
  public record Bank(int number, byte verdict, int bytes, int crc) {
    public boolean isSound() {
      return verdict == Table.OK;
    }
  }

  static NodeStatus parse(ByteBuffer reply) {
    int tableVersion = Byte.toUnsignedInt(reply.get());
    boolean hasBoard = (reply.get() & 1) != 0;
    int boardId = reply.getInt();
    int bankBytes = reply.getShort();
    int running = reply.get();
    List<Bank> banks = List.of(bank(0, reply), bank(1, reply));
    return new NodeStatus(
        tableVersion,
        hasBoard ? OptionalInt.of(boardId) : OptionalInt.empty(),
        bankBytes,
        banks.stream().filter(bank -> bank.number() == running).findFirst(),
        banks.get(running == 0 ? 1 : 0));
  }

  private static Bank bank(int number, ByteBuffer reply) {
    return new Bank(number, reply.get(), reply.getShort(), reply.getInt());
  }
}
