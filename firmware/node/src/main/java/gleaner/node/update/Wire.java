package gleaner.node.update;

/** The sending half of a serial line. */
public interface Wire {
  /** Sends one byte, given from 0 to 255. */
  void write(int octet);
}
