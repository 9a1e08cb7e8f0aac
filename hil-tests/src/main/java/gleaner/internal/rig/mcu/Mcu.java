package gleaner.internal.rig.mcu;

import gleaner.internal.rig.Device;
import java.util.List;

/** A device that can also take many samples at once. */
abstract class Mcu implements Device {
  /** One answer for each sample. */
  abstract List<Answer> answer(List<Sample> samples);

  @Override
  public final short decide(short day, short slot, short quanta, short snrCentiDb) {
    return answer(List.of(new Sample(day, slot, quanta, snrCentiDb))).get(0).action();
  }
}
