package gleaner.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import gleaner.internal.board.BoardFile;
import gleaner.internal.export.Export;
import gleaner.internal.files.AtomicFiles;
import gleaner.internal.scenario.Scenario;
import gleaner.internal.solver.Progress;
import gleaner.internal.solver.Solution;
import gleaner.internal.table.Budget;
import gleaner.internal.table.Compiled;
import gleaner.internal.table.TableCompiler;
import gleaner.internal.table.Thresholds;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description = "Writes a scenario's table, its thresholds and a report into a folder.",
    footer = {
      "  gleaner generate examples/solar-lora.toml -o out",
      "  gleaner generate node.toml --harvest pvgis.csv --max-bytes 512 -o out"
    })
final class GenerateCommand implements Callable<Integer> {
  private static final String TABLE = "table.bin";

  @Mixin private ScenarioOptions input;
  @Mixin private BudgetOptions limits;
  @Mixin private ReportOptions report;
  @Mixin private Output output;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to. It is made if need be.")
  private Path folder;

  @Option(
      names = "--hex-address",
      paramLabel = "ADDRESS",
      converter = Address.class,
      description = "Where table.hex puts the table in flash, such as 0x20000. Default: 0.")
  private long hexAddress;

  @Override
  public Integer call() {
    Scenario scenario = input.load();
    Budget budget = limits.budget(scenario);
    Compiled compiled =
        output.during(
            progress ->
                TableCompiler.compile(scenario.year(), scenario.labels(), budget, progress));
    Map<Path, byte[]> files =
        new LinkedHashMap<>(report.files(folder, scenario, compiled, budget, output));
    files.putAll(output.during(progress -> files(scenario, compiled, progress)));
    AtomicFiles.writeAll(files);

    Optimum optimum =
        new Optimum(scenario, compiled.solutions().stream().map(Solution::settled).toList());
    optimum.doubt().ifPresent(output::warn);
    if (!budget.fills() && compiled.loss() > budget.loss()) {
      output.warn(shortfall(compiled, budget));
    }
    List<String> names =
        files.keySet().stream()
            .map(f -> folder.relativize(f).getName(0).toString())
            .distinct()
            .toList();
    Map<String, Object> fields = optimum.fields();
    fields.put("bytes", compiled.bytes());
    fields.put("table_payoff", compiled.tablePayoff());
    fields.put("loss", compiled.loss());
    fields.put("files", names);
    output.result(
        fields,
        optimum.text()
            + "The table takes %s bytes and earns %s, a loss of %s.\n"
                .formatted(
                    compiled.bytes(),
                    optimum.amount(compiled.tablePayoff()),
                    percent(compiled.loss()))
            + "Wrote into %s: %s".formatted(folder, String.join(", ", names)));
    return Commands.DONE;
  }

  /** The table comes last, so that a failure on the way leaves the earlier one in place. */
  private Map<Path, byte[]> files(Scenario scenario, Compiled compiled, Progress progress) {
    progress.report("listing thresholds", 0);
    Map<Path, byte[]> files = new LinkedHashMap<>();
    files.put(folder.resolve("thresholds.csv"), Thresholds.csv(compiled.image()).getBytes(UTF_8));
    scenario
        .board()
        .ifPresent(
            b -> files.put(folder.resolve("table-board.toml"), BoardFile.text(b).getBytes(UTF_8)));
    files.putAll(Export.files(folder, compiled.image(), scenario.board(), hexAddress));
    files.put(folder.resolve(TABLE), compiled.image().bytes());
    return files;
  }

  private static String shortfall(Compiled compiled, Budget budget) {
    return "the best table found within %s bytes loses %s, not the %s aimed for."
        .formatted(budget.bytes(), percent(compiled.loss()), percent(budget.loss()));
  }

  private static String percent(double fraction) {
    return fraction < 1e-8 ? "0%" : String.format(Locale.ROOT, "%.2g%%", 100 * fraction);
  }
}
