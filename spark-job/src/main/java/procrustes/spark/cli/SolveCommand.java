package procrustes.spark.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import procrustes.BadInputException;
import procrustes.Status;
import procrustes.internal.align.PointFit;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.family.ProblemFiles;
import procrustes.internal.io.Captions;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.method.MethodType;
import procrustes.internal.run.Methods;
import procrustes.internal.run.RunConfig;
import procrustes.internal.text.Text;
import procrustes.internal.wopp.ProcrustesData;

/** Solves one problem of the user's, without Spark. */
@Command(
    name = "solve",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Minimise |AXC - B|^2 / 2 over X with orthonormal columns, for your own matrices or tables of points.")
final class SolveCommand implements Callable<Integer> {
  private static final int NOT_CONVERGED = 3;

  /** A start further than this from the manifold is worth a word. */
  private static final double NOTABLE_DISTANCE = 1e-8;

  @Spec private CommandSpec spec;
  @Mixin private SolveCommandInput input;
  @Mixin private SolveCommandSettings settings;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write X here, in the extension's format.")
  private @Nullable Path out;

  @Option(
      names = "--fitted",
      paramLabel = "FILE",
      description = "Write the mapped rows of A here, with their labels.")
  private @Nullable Path fitted;

  @Option(
      names = "--json",
      description = "Print one JSON object: the columns of runs, and the fit.")
  private boolean json;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Consumer<String> notices = err::println;
    SolverConfig config = settings.config();
    checkOutputs();
    ProblemFiles.Content content = input.problem(notices);
    ProcrustesData data = content.points().data();
    data.shape().requireHeap(data.bytes(Methods.of(config).is(MethodType.Trait.GLOBAL)));
    DMatrixRMaj given = input.start(notices);

    try (SolveWatch watch = SolveWatch.start(err)) {
      PointFit fit =
          PointFit.of(settings.request(given, watch), content.points(), input.fitsScale());
      watch.solved();
      if (given != null) {
        noteProjection(given, fit.result().start(), notices);
      }
      if (out != null) {
        MatrixFiles.write(out, fit.x());
      }
      if (fitted != null) {
        writeFitted(fitted, fit, content, notices);
      }
      print(fit, given == null && !input.fitsScale());
      return fit.result().outcome().status() == Status.CONVERGED ? 0 : NOT_CONVERGED;
    }
  }

  private void checkOutputs() {
    Stream.of(out, fitted).filter(Objects::nonNull).forEach(MatrixFiles::checkWritable);
    if (fitted == null) {
      return;
    }
    Stream<Path> inputs =
        Arrays.stream(FileRole.values())
            .filter(input::has)
            .map(role -> Path.of(input.location(role)));
    Path target = fitted.toAbsolutePath().normalize();
    if (Stream.concat(inputs, Stream.ofNullable(out))
        .anyMatch(file -> file.toAbsolutePath().normalize().equals(target))) {
      throw new BadInputException(
          fitted + ": --fitted would overwrite another file of this command");
    }
  }

  private static void noteProjection(
      DMatrixRMaj given, DMatrixRMaj start, Consumer<String> notices) {
    DMatrixRMaj move = start.createLike();
    Matrices.subtract(start, given, move);
    if (Matrices.norm(move) > NOTABLE_DISTANCE) {
      notices.accept(
          "X0's columns are not orthonormal: starting from the nearest matrix whose are, "
              + Text.roughly(Matrices.norm(move))
              + " away");
    }
  }

  /** The fitted points are A's rows in B's columns. */
  private static void writeFitted(
      Path file, PointFit fit, ProblemFiles.Content content, Consumer<String> notices) {
    LabelledMatrix a = Objects.requireNonNull(content.tables().get(FileRole.A));
    LabelledMatrix b = content.tables().get(FileRole.B);
    DMatrixRMaj points = fit.apply(a.values());
    List<String> names = b == null ? List.of() : b.names();
    if (names.isEmpty() && a.names().size() == points.numCols) {
      names = a.names();
    }
    MatrixFiles.write(file, points, new Captions(a.labels(), names));
    if (!a.labels().isEmpty() && !MatrixFiles.holdsCaptions(file)) {
      notices.accept(file + ": this format has no room for A's labels; .csv, .tsv and .txt have");
    }
  }

  private void print(PointFit fit, boolean repeatable) {
    FilesFamily family = FilesFamily.of(fit.points().data(), input.location(FileRole.A), Map.of());
    SolveCommandOutput output =
        new SolveCommandOutput(
            fit, new RunConfig(family, settings.seed(), fit.result().config()), repeatable);
    PrintWriter stdout = spec.commandLine().getOut();
    if (json) {
      output.printJson(stdout);
    } else {
      output.printSummary(input, stdout);
      if (out == null) {
        output.printMatrix(stdout);
      }
    }
    stdout.flush();
  }
}
