package gleaner.internal.microej;

import ej.bon.Immutables;
import gleaner.core.Table;
import gleaner.node.Clock;
import gleaner.node.DutyCycle;
import gleaner.node.EnergyCurve;
import gleaner.node.KeyedLink;
import gleaner.node.Level;
import gleaner.node.Node;
import gleaner.node.NodeSettings;
import gleaner.node.OutputPin;
import gleaner.node.RssiLine;

/**
 * Runs the slot loop on a board with a keyed transmitter. The table and the board's facts stay in
 * flash: they are the arrays of table.immutables and pins.immutables.
 */
public final class Main {
  private Main() {}

  /** Runs until the power goes. */
  public static void main(String[] args) {
    Clock clock = new PlatformClock();
    Node node = node(clock);
    while (true) {
      clock.sleepUntil(node.dueMicros());
      node.runSlot();
    }
  }

  static Node node(Clock clock) {
    // The key goes low before anything else can fail.
    OutputPin key = outputs("pins.key")[0];
    OutputPin[] levelLines = outputs("pins.levels");
    NodeSettings settings = settings();
    if (settings.levels.length >> levelLines.length != 0) {
      throw new IllegalArgumentException(
          "pins.levels cannot show every setting of the radio. Add a line to pins.immutables.");
    }
    HalAdc adc = new HalAdc(((int[]) Immutables.get("pins.analogPort"))[0], fact("stepVolts"));
    settings.storeChannel = adc.open((int) fact("storeChannel"));
    RssiLine rssi =
        new RssiLine(
            adc,
            adc.open((int) fact("rssiChannel")),
            fact("snrAtZeroDb"),
            fact("dbPerVolt"),
            fact("squelchVolts"));
    DutyCycle duty = new DutyCycle(clock, fact("dutyLimit"), (long) fact("longestPacketMicros"));

    Table table = new Table();
    byte[] image = (byte[]) Immutables.get("gleaner.table");
    if (table.open(image, (short) image.length) != Table.OK) {
      System.out.println("The table is damaged or too new, so the node runs its fallback.");
    }
    return new Node(settings, clock, adc, new KeyedLink(clock, rssi, key, levelLines, duty), table);
  }

  private static NodeSettings settings() {
    Level[] levels = new Level[facts("levelJoules").length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] =
          new Level(
              (int) facts("levelSpreadingFactors")[i],
              (int) facts("levelPowersDbm")[i],
              (long) facts("levelAirtimesMicros")[i],
              facts("levelJoules")[i]);
    }
    EnergyCurve curve = new EnergyCurve(facts("curveVolts"), facts("curveJoules"));
    NodeSettings settings = new NodeSettings(curve, levels);
    settings.storeScale = fact("storeScale") * ((double[]) Immutables.get("pins.calibration"))[0];
    settings.stopVolts = fact("stopVolts");
    settings.resumeVolts = fact("resumeVolts");
    settings.reserveJoules = fact("reserveJoules");
    settings.idleWatts = fact("idleWatts");
    settings.leakageAmps = fact("leakageAmps");
    settings.slotJoules = fact("slotJoules");
    settings.slotMillis = (long) fact("slotMillis");
    return settings;
  }

  /** The outputs that an array gives as port, pin, port, pin and so on. */
  private static OutputPin[] outputs(String id) {
    int[] numbers = (int[]) Immutables.get(id);
    OutputPin[] pins = new OutputPin[numbers.length / 2];
    for (int i = 0; i < pins.length; i++) {
      pins[i] = new HalPin(numbers[2 * i], numbers[2 * i + 1]);
    }
    return pins;
  }

  private static double fact(String name) {
    return facts(name)[0];
  }

  private static double[] facts(String name) {
    return (double[]) Immutables.get("gleaner.".concat(name));
  }
}
