package gleaner.internal.pi;

import gleaner.node.Payload;

/**
 * What sets one node apart from the others of its board.
 *
 * @param calibration the store's true volts for each volt that the node would read
 * @param address its number on the air, from 0 to 255
 */
public record Unit(double calibration, int address, Payload payload) {
  /** Uncalibrated, at address 1, and sending its own status. */
  public static final Unit DEFAULT = new Unit(1, 1, new StatusPayload());
}
