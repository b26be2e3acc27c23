package procrustes.spark.cli;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
import procrustes.internal.text.Units;
import procrustes.spark.driver.RunCost;
import procrustes.spark.driver.Simulation;
import procrustes.spark.session.Locations;
import procrustes.spark.session.Memory;

@Command(name = "plan", description = "Checks a spec, and estimates its memory and time.")
final class PlanCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "SPEC", description = "The sweep file.")
  private String spec;

  @Option(
      names = "--cores",
      paramLabel = "N",
      converter = Cores.class,
      description = "The cores to simulate. Default: this machine's.")
  private int cores = Runtime.getRuntime().availableProcessors();

  @Override
  public Integer call() {
    PrintWriter out = command.commandLine().getOut();
    Sweep sweep = SpecReader.read(spec, new Locations(), command.commandLine().getErr()::println);
    List<RunCost> runs = RunCost.estimate(sweep, config -> true);
    RunCost largest = runs.stream().max(Comparator.comparingLong(RunCost::bytes)).orElseThrow();
    out.println(
        sweep.name()
            + ": "
            + Units.count(sweep.size(), "run")
            + " ("
            + Units.count(sweep.size() / sweep.solverCount(), "instance")
            + ", "
            + Units.count(sweep.solverCount(), "solver")
            + ")");
    out.println(
        "Estimated memory: up to "
            + Units.size((double) largest.bytes())
            + " a run, for "
            + sweep.run(largest.run()).describe());
    out.println(
        "Estimated heap: "
            + Units.size(Memory.needed(runs, 1))
            + " for an executor with one core, "
            + Units.size(Memory.needed(runs, cores))
            + " for one with "
            + cores);
    out.println(
        "Estimated time: " + Cores.describe(Simulation.of(runs, UnaryOperator.identity(), cores)));
    return ExitCode.DONE;
  }
}
