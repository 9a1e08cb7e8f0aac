package gleaner.internal.pi.service;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/** The system calls that Java lacks, for 64-bit Linux. Mapped directly, they allocate nothing. */
final class Libc {
  static {
    Native.register(Platform.C_LIBRARY_NAME);
  }

  private Libc() {}

  static native int adjtimex(Pointer timex);

  static native int socket(int domain, int type, int protocol);

  static native long sendto(
      int socket, Pointer message, long length, int flags, Pointer address, int addressLength);

  static native int close(int descriptor);
}
