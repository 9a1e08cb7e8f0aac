package gleaner.node;

/** What an application has to say. It is asked only when a packet is about to leave. */
public interface Payload {
  /**
   * Writes the data for one packet. It runs within the slot, so it should neither block nor
   * allocate.
   *
   * @param slot the slot so far, not to be changed
   * @return how many bytes it wrote from {@code offset} on, at most {@code room}
   */
  int write(Slot slot, byte[] packet, int offset, int room);
}
