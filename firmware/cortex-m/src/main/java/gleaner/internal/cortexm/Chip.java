package gleaner.internal.cortexm;

import org.teavm.interop.Address;
import org.teavm.interop.Import;
import org.teavm.interop.Unmanaged;
import org.teavm.interop.c.Include;

/** The functions of chip.h and banks.h, which say what they do. */
@Unmanaged
final class Chip {
  private Chip() {}

  @Include(value = "chip.h", isSystem = true)
  @Import(name = "uart_read")
  static native int read();

  @Include(value = "chip.h", isSystem = true)
  @Import(name = "uart_write")
  static native void write(int octet);

  @Include(value = "chip.h", isSystem = true)
  @Import(name = "flash_erase")
  static native void erase(Address start, int length);

  @Include(value = "chip.h", isSystem = true)
  @Import(name = "flash_write")
  static native void program(Address to, Address from, int length);

  @Include(value = "chip.h", isSystem = true)
  @Import(name = "stopwatch_start")
  static native void startStopwatch();

  @Include(value = "chip.h", isSystem = true)
  @Import(name = "stopwatch_stop")
  static native int stopStopwatch();

  @Include(value = "banks.h", isSystem = true)
  @Import(name = "stored_array")
  static native byte[] storedArray(int index);

  @Include(value = "banks.h", isSystem = true)
  @Import(name = "board_id")
  static native int boardId();
}
