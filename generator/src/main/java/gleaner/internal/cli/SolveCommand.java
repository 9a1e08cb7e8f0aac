package gleaner.internal.cli;

import gleaner.internal.scenario.Scenario;
import gleaner.internal.solver.Solver;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "solve",
    description = "Finds the best payoff that any policy can earn. Writes nothing.",
    footer = "  gleaner solve examples/solar-lora.toml --json")
final class SolveCommand implements Callable<Integer> {
  @Mixin private ScenarioOptions input;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Scenario scenario = input.load();
    Optimum optimum =
        output.during(progress -> new Optimum(scenario, Solver.settle(scenario.year(), progress)));
    optimum.doubt().ifPresent(output::warn);
    output.result(optimum.fields(), optimum.text());
    return Commands.DONE;
  }
}
