package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecWriter;
import procrustes.internal.stats.Measure;
import procrustes.internal.stats.race.Course;
import procrustes.internal.text.Units;
import procrustes.spark.driver.Tuning;
import procrustes.spark.session.Cluster;
import procrustes.spark.store.Folder;

@Command(
    name = "tune",
    description = "Races a sweep's solvers to find the best, without running the whole grid.")
final class TuneCommand implements Callable<Integer> {
  /** The measures that a race may use. */
  enum Cost {
    WORK(Measure.WORK),
    SECONDS(Measure.SECONDS);

    private final Measure measure;

    Cost(Measure measure) {
      this.measure = measure;
    }
  }

  @Spec private CommandSpec command;

  @Mixin private SweepArguments arguments;

  @Option(
      names = "--measure",
      paramLabel = "work|seconds",
      description = "The cost to lower. Default: work, the evaluations and Hessian products.")
  private Cost cost = Cost.WORK;

  @Option(
      names = "--json",
      description = "Print one JSON object with the leader and the race's figures.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    Sweep sweep = arguments.read(err);
    Course.Obstacle obstacle = Course.obstacle(sweep).orElse(null);
    if (obstacle != null) {
      throw arguments.errorAt(obstacle.key(), obstacle.cause());
    }
    Folder folder = arguments.folder(sweep);
    Tuning.Result result;
    try (Cluster cluster = new Cluster(sweep.name())) {
      result = Tuning.run(sweep, cost.measure, folder, cluster, err);
    }
    TuneOutput output = new TuneOutput(result.record(), SpecWriter.entry(result.leader()));
    if (json) {
      output.printJson(out);
    }
    output.print(json ? err : out);
    if (result.errors() > 0) {
      err.println(
          Units.count(result.errors(), "run")
              + " failed, and counted against their solvers. `status "
              + folder
              + "` shows why, and the same command retries them.");
      return ExitCode.UNSATISFACTORY;
    }
    return ExitCode.DONE;
  }
}
