package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import procrustes.internal.run.Sweep;
import procrustes.internal.text.HeapLimit;
import procrustes.internal.text.Units;
import procrustes.spark.cli.console.ExitCode;
import procrustes.spark.cli.console.Failures;
import procrustes.spark.driver.DriverHeap;
import procrustes.spark.driver.SweepDriver;
import procrustes.spark.session.Cluster;
import procrustes.spark.store.Store;
import procrustes.spark.store.fs.Folder;

@Command(name = "run", description = "Runs what DIR still lacks of a sweep, and prints a summary.")
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Mixin private SweepArguments arguments;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    Sweep sweep = arguments.read(err);
    Folder folder = arguments.folder(sweep);
    if (Store.isVacant(folder)) {
      DriverHeap.require(DriverHeap.forRun(sweep, sweep.size()), sweep.size());
    }
    record Ending(SweepDriver.Errors errors, long runs) {}
    Ending ending;
    try (Cluster cluster = new Cluster(sweep.name())) {
      ending =
          SweepDriver.drive(
              sweep,
              folder,
              cluster,
              err,
              driver -> new Ending(driver.complete(), driver.store().runCount()));
    }
    int code = explain(ending.errors, folder, err);
    try {
      HeapLimit.here()
          .require(
              DriverHeap.forVerdict(sweep, ending.runs),
              "Judging " + Units.count(ending.runs, "run"));
      RunSummary.print(folder, out, err);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Failures.report(e, err);
      err.println(
          "All runs are stored, but there is no verdict yet. With that mended, `report "
              + folder
              + "` gives it.");
    }
    return code;
  }

  private static int explain(SweepDriver.Errors errors, Folder folder, PrintWriter err) {
    if (errors.runs() > 0) {
      err.println(
          Units.count(errors.runs(), "run")
              + " failed. `status "
              + folder
              + "` shows why, and the same command retries them.");
    }
    if (errors.bounds() > 0) {
      err.println(
          Units.count(errors.bounds(), "bound")
              + " failed. The column message of the table bounds says why, and the same command"
              + " retries them.");
    }
    return errors.runs() + errors.bounds() > 0 ? ExitCode.UNSATISFACTORY : ExitCode.DONE;
  }
}
