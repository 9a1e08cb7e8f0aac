package gleaner.internal.rig.board;

/**
 * One spell for which the transmitter was on.
 *
 * @param action the action that its setting stands for, or -1 if it fits none
 */
public record Burst(long startMicros, long endMicros, int action) {
  long micros() {
    return endMicros - startMicros;
  }
}
