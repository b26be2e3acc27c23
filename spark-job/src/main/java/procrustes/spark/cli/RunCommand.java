package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
import procrustes.internal.text.Units;
import procrustes.spark.driver.SweepDriver;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.session.Locations;
import procrustes.spark.session.SparkTables;
import procrustes.spark.store.Folder;
import procrustes.spark.store.Snapshot;

@Command(name = "run", description = "Runs what DIR still lacks of a sweep, and prints a summary.")
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "SPEC", description = "The sweep file: a path or a Hadoop URI.")
  private String spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder: a path or a Hadoop URI. Default: results/<name>.")
  private @Nullable String directory;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    Sweep sweep = SpecReader.read(spec, new Locations(), err::println);
    Folder folder = HadoopFiles.folder(directory == null ? "results/" + sweep.name() : directory);
    try (Cluster cluster = new Cluster(sweep.name())) {
      int failures = new SweepDriver(sweep, folder, cluster, err).run();
      Snapshot.read(
          folder,
          snapshot -> {
            SparkTables.register(cluster.session(), snapshot);
            RunSummary.print(cluster.session(), out);
            return snapshot;
          });
      if (failures > 0) {
        err.println(
            Units.count(failures, "run")
                + " failed. `status "
                + folder
                + "` shows why, and the same command retries them.");
        return ExitCode.UNSATISFACTORY;
      }
      return ExitCode.DONE;
    }
  }
}
