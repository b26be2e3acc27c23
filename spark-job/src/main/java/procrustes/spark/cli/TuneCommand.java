package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.stats.folder.Judgement;
import procrustes.internal.stats.folder.Question;
import procrustes.internal.stats.race.RacePlan;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.text.Units;
import procrustes.spark.cli.console.ExitCode;
import procrustes.spark.driver.Tuning;
import procrustes.spark.session.Cluster;
import procrustes.spark.store.StoredSpec;
import procrustes.spark.store.fs.Folder;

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
  private @Nullable Cost cost;

  @Option(
      names = "--json",
      description = "Print one JSON object with the leader and the race's figures.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    Sweep sweep = arguments.read(err);
    RacePlan.Obstacle obstacle = RacePlan.obstacle(sweep).orElse(null);
    if (obstacle != null) {
      throw arguments.errorAt(obstacle.key(), obstacle.cause());
    }
    Folder folder = arguments.folder(sweep);
    Measure asked = cost == null ? null : cost.measure;
    Tuning.Tuned result;
    try (Cluster cluster = new Cluster(sweep.name())) {
      result =
          Tuning.run(sweep, Objects.requireNonNullElse(asked, Measure.WORK), folder, cluster, err);
    }
    Judgement judgement = RunSummary.judge(folder, new Question(List.of(), false, asked), err);
    String leader = judgement.verdict().leader().orElse(result.leader().label());
    SolverConfig best =
        leader.equals(result.leader().label())
            ? result.leader()
            : StoredSpec.catalog(folder).solver(leader).orElse(result.leader());
    TuneOutput output = new TuneOutput(result.record(), judgement, result.leader(), best);
    if (json) {
      output.printJson(out);
    }
    output.print(json ? err : out);
    if (result.errors() > 0) {
      err.println(
          Units.count(result.errors(), "run")
              + " failed. `status "
              + folder
              + "` shows why, and the same command retries them.");
      return ExitCode.UNSATISFACTORY;
    }
    return ExitCode.DONE;
  }
}
