package example;

import gleaner.api.GeneratedTable;
import gleaner.api.Planner;
import gleaner.core.Decider;
import gleaner.core.Table;
import java.nio.file.Path;
import java.util.Locale;

/** Solves a scenario, then runs its table as a node's firmware does. */
public final class PlanAndRun {
  private static final short DAY = 172;
  private static final short SLOT = 1;
  private static final short SNR_CENTI_DB = 300;

  private PlanAndRun() {}

  /** Takes the scenario's file. */
  public static void main(String[] args) {
    if (args.length != 1) {
      throw new IllegalArgumentException("Give a scenario: -Dexec.args=examples/solar-lora.toml");
    }
    Planner planner = Planner.load(Path.of(args[0]));
    planner.warnings().forEach(System.err::println);
    GeneratedTable generated = planner.generate();
    byte[] image = generated.bytes();
    System.out.printf(
        Locale.ROOT,
        "The optimum is %.6f. A table of %d bytes earns %.6f.%n",
        generated.optimum(),
        image.length,
        generated.payoff());

    Table table = new Table();
    if (table.open(image, (short) image.length) != Table.OK) {
      throw new IllegalStateException("the firmware refuses the table");
    }
    Decider decider = new Decider(table);
    for (int percent = 0; percent <= 100; percent += 25) {
      short quanta = (short) (table.capacity() * percent / 100);
      short action = decider.decide(DAY, SLOT, quanta, SNR_CENTI_DB);
      System.out.printf(Locale.ROOT, "At %3d %% charge: action %d%n", percent, action);
    }
  }
}
