package procrustes.spark.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import procrustes.Status;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.method.Outcome;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.SingleSolve;
import procrustes.internal.text.Text;
import procrustes.internal.wopp.Shape;

/** Solves one problem of the user's, without Spark. */
@Command(
    name = "solve",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Minimise |AXC - B|^2 / 2 over X with orthonormal columns, for your own matrices.")
final class SolveCommand implements Callable<Integer> {
  private static final int NOT_CONVERGED = 3;

  /** A start further than this from the manifold is worth a word. */
  private static final double NOTABLE_DISTANCE = 1e-8;

  @Spec private CommandSpec spec;
  @Mixin private SolveCommandInput input;
  @Mixin private SolveCommandSettings keys;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Of the random start and restarts. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write X here, in the extension's format.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print one JSON object with the columns of runs.")
  private boolean json;

  @Override
  public Integer call() {
    Consumer<String> notices = spec.commandLine().getErr()::println;
    new SingleSolve(keys.keys(), seed, null, null, null, null).procrustesConfig();
    if (out != null) {
      MatrixFiles.checkWritable(out);
    }
    FilesFamily family = input.problem(notices);
    Shape shape = family.shape();
    shape.requireHeap(shape.bytes());
    DMatrixRMaj given = input.start(notices);
    SingleSolve.Result result =
        new SingleSolve(keys.keys(), seed, given, null, null, null).solve(family.problem());
    noteProjection(given, result.start(), notices);
    Outcome outcome = result.outcome();

    RunResult.Execution execution =
        new RunResult.Execution(
            result.kernel(), null, Double.NaN, outcome.last().seconds(), Instant.now());
    RunConfig config = new RunConfig(family, seed, result.config());
    SolveCommandOutput output =
        new SolveCommandOutput(
            new RunResult(
                config, outcome, outcome.message(), Double.NaN, List.of(), null, execution));
    if (given != null) {
      output.dropIdentity();
    }
    if (out != null) {
      MatrixFiles.write(out, outcome.x());
    }
    print(output, outcome);
    return outcome.status() == Status.CONVERGED ? 0 : NOT_CONVERGED;
  }

  private static void noteProjection(
      @Nullable DMatrixRMaj given, DMatrixRMaj start, Consumer<String> notices) {
    if (given != null) {
      DMatrixRMaj move = start.createLike();
      Matrices.subtract(start, given, move);
      if (Matrices.norm(move) > NOTABLE_DISTANCE) {
        notices.accept(
            "X0's columns are not orthonormal: starting from the nearest matrix whose are, "
                + Text.roughly(Matrices.norm(move))
                + " away");
      }
    }
  }

  private void print(SolveCommandOutput output, Outcome outcome) {
    PrintWriter stdout = spec.commandLine().getOut();
    if (json) {
      output.printJson(stdout);
    } else {
      output.printSummary(outcome, stdout);
      if (out == null) {
        SolveCommandOutput.printMatrix(outcome.x(), stdout);
      }
    }
    stdout.flush();
  }
}
