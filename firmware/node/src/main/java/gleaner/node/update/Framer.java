package gleaner.node.update;

import gleaner.core.Crc32;
import gleaner.core.Format;

/**
 * Turns bytes into checked frames and back, at either end of a serial line. A frame that is damaged
 * or too long is dropped. The next one is found by its flag byte, so no timer is needed.
 */
public final class Framer {
  /** The most bytes in a frame's payload. */
  public static final int MAX_PAYLOAD = 72;

  /** Types from this up to {@link #REPLY} are free for a host's own requests. */
  public static final int FIRST_FREE_TYPE = 0x40;

  /** The bit that a reply adds to the type of its request. */
  public static final int REPLY = 0x80;

  /** Where the payload starts in {@link #frame}, after the type and the sequence number. */
  static final int PAYLOAD_AT = 2;

  private static final int FLAG = 0x7E;
  private static final int ESCAPE = 0x7D;
  private static final int FLIP = 0x20;
  private static final int OVERHEAD = PAYLOAD_AT + Format.CRC_BYTES;

  private final Wire wire;
  private final byte[] in = new byte[MAX_PAYLOAD + OVERHEAD];
  private final byte[] out = new byte[MAX_PAYLOAD + OVERHEAD];
  private int arrived;
  private boolean escaped;
  private int payloadLength;
  private int filled;

  /** Makes a framer that sends on this wire. */
  public Framer(Wire wire) {
    this.wire = wire;
  }

  /**
   * Takes the next byte from the line; only its low eight bits count.
   *
   * @return whether it ends a sound frame, which can be read until the next call
   */
  public boolean accept(int octet) {
    int value = octet & 0xFF;
    if (value == FLAG) {
      boolean whole = !escaped && arrived >= OVERHEAD && arrived <= in.length;
      payloadLength = arrived - OVERHEAD;
      arrived = 0;
      escaped = false;
      return whole && Crc32.verify(in, (short) 0, (short) (PAYLOAD_AT + payloadLength));
    }
    if (value == ESCAPE && !escaped) {
      escaped = true;
      return false;
    }
    if (arrived < in.length) {
      in[arrived] = (byte) (escaped ? value ^ FLIP : value);
    }
    if (arrived <= in.length) {
      arrived++;
    }
    escaped = false;
    return false;
  }

  /** The received frame's type, from 0 to 255. */
  public int type() {
    return in[0] & 0xFF;
  }

  /** The received frame's sequence number, from 0 to 255. */
  public int sequence() {
    return in[1] & 0xFF;
  }

  /** The bytes in the received payload. */
  public int length() {
    return payloadLength;
  }

  /** An unsigned byte of the received payload. */
  public int byteAt(int at) {
    return in[PAYLOAD_AT + at] & 0xFF;
  }

  /** A big-endian signed word of the received payload. */
  public short shortAt(int at) {
    return (short) (byteAt(at) << 8 | byteAt(at + 1));
  }

  byte[] frame() {
    return in;
  }

  /** Starts a frame to send. */
  public void begin(int type, int sequence) {
    filled = 0;
    putByte(type);
    putByte(sequence);
  }

  /** Starts the reply to the received frame. */
  public void beginReply() {
    begin(type() | REPLY, sequence());
  }

  /** Adds the low eight bits to the payload. */
  public void putByte(int value) {
    out[filled++] = (byte) value;
  }

  /** Adds the low sixteen bits to the payload, big-endian. */
  public void putShort(int value) {
    putByte(value >> 8);
    putByte(value);
  }

  /** Adds bytes to the payload. */
  public void put(byte[] source, int offset, int length) {
    for (int i = 0; i < length; i++) {
      putByte(source[offset + i]);
    }
  }

  /** Sends the frame. Calling it again sends the same frame again. */
  public void send() {
    Crc32.seal(out, (short) 0, (short) filled);
    wire.write(FLAG);
    for (int i = 0; i < filled + Format.CRC_BYTES; i++) {
      int value = out[i] & 0xFF;
      if (value == FLAG || value == ESCAPE) {
        wire.write(ESCAPE);
        value ^= FLIP;
      }
      wire.write(value);
    }
    wire.write(FLAG);
  }
}
