package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.BadInputException;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.CostModel;
import procrustes.internal.schedule.HeapDemand;
import procrustes.internal.schedule.Simulation;
import procrustes.internal.schedule.SweepGrid;
import procrustes.internal.spec.SpecReader;
import procrustes.internal.text.Units;
import procrustes.spark.cli.console.ExitCode;
import procrustes.spark.driver.DriverHeap;
import procrustes.spark.driver.Forecast;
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

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "A results folder to learn the costs from. Default: results/<name>, if it exists.")
  private @Nullable String directory;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = command.commandLine().getOut();
    Sweep sweep = SpecReader.read(spec, new Locations(), command.commandLine().getErr()::println);
    DriverHeap.require(DriverHeap.forSimulation(sweep), sweep.size());
    String folder = directory == null ? SweepArguments.defaultFolder(sweep) : directory;
    Optional<Forecast> forecast =
        directory == null ? readIfPossible(folder, sweep) : Forecast.read(folder, sweep);
    BitSet all = SweepGrid.of(sweep).allRuns();
    HeapDemand runs = new HeapDemand(sweep, all);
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
            + Units.size(runs.together(1))
            + " a run, for "
            + runs.largest().describe());
    out.println(
        "Estimated heap: "
            + Units.size(Memory.needed(runs, 1))
            + " for an executor with one core, "
            + Units.size(Memory.needed(runs, cores))
            + " for one with "
            + cores);
    out.println(
        "Estimated heap of the driver: "
            + Units.size(DriverHeap.forRun(sweep, sweep.size()))
            + ", the verdict included");
    CostModel costs = forecast.map(Forecast::costs).orElseGet(() -> CostModel.of(sweep));
    out.println("Estimated time: " + Cores.describe(Simulation.expect(costs, all, cores)));
    if (sweep.recording().certificate().isStrong()) {
      out.println("The time leaves out the strong bounds.");
    }
    forecast.ifPresent(known -> describe(known, folder, out));
    return ExitCode.DONE;
  }

  private void describe(Forecast forecast, String folder, PrintWriter out) {
    out.println(
        forecast.rows() == 0
            ? "No cost could be learned from " + folder + ": it has no run like these."
            : "Costs learned from " + Units.count(forecast.rows(), "run") + " in " + folder + ".");
    BitSet lacking = forecast.lacking();
    out.println(
        lacking.isEmpty()
            ? "Left to run there: nothing"
            : "Left to run there: "
                + Units.count(lacking.cardinality(), "run")
                + ", "
                + Cores.describe(Simulation.expect(forecast.costs(), lacking, cores)));
  }

  /** A folder that the user did not name must not stop the plan, nor make it need Hadoop. */
  private Optional<Forecast> readIfPossible(String folder, Sweep sweep) {
    if (!Files.isDirectory(Path.of(folder))) {
      return Optional.empty();
    }
    PrintWriter err = command.commandLine().getErr();
    try {
      return Forecast.read(folder, sweep);
    } catch (IOException | BadInputException e) {
      err.println("No costs were learned from " + folder + ": " + e.getMessage());
    } catch (NoClassDefFoundError e) {
      err.println("To learn the costs from " + folder + ", start this command with submit.sh.");
    }
    return Optional.empty();
  }
}
