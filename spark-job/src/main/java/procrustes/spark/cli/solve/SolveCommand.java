package procrustes.spark.cli.solve;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import procrustes.BadInputException;
import procrustes.Status;
import procrustes.internal.align.Permutations;
import procrustes.internal.align.PointFit;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.family.ProblemFiles;
import procrustes.internal.io.Captions;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ProblemReader;
import procrustes.internal.io.pair.PairedTables;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.run.Methods;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.SingleSolve;
import procrustes.internal.solve.MethodType;
import procrustes.internal.text.Text;
import procrustes.internal.wopp.ProcrustesData;

/** Solves one problem of the user's, without Spark. */
@Command(
    name = "solve",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Minimise |AXC - B|^2 / 2 over X with orthonormal columns, for your own matrices or tables of points.")
public final class SolveCommand implements Callable<Integer> {
  static final int NOT_CONVERGED = 3;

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
      description = "Write all rows of A here, mapped and with their labels.")
  private @Nullable Path fitted;

  @Option(
      names = "--residuals",
      paramLabel = "FILE",
      description = "Write each pair's distance here, with its labels.")
  private @Nullable Path residuals;

  @Option(
      names = "--permutations",
      paramLabel = "N",
      description = "Test the fit against so many random orders of B's rows (PROTEST).")
  private @Nullable Integer permutations;

  @Option(
      names = "--json",
      description = "Print one JSON object: the columns of runs, and the fit.")
  private boolean json;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Consumer<String> notices = err::println;
    SolverConfig config = settings.config();
    checkOptions();
    ProblemFiles.Content content = input.problem(notices);
    ProcrustesData data = content.points().data();
    data.shape().requireHeap(data.bytes(Methods.of(config).is(MethodType.Trait.GLOBAL)));
    DMatrixRMaj given = input.start(notices);

    try (SolveWatch watch = SolveWatch.start(err)) {
      SingleSolve request = settings.request(given, watch);
      PointFit fit = PointFit.of(request, content.points(), input.fitsScale());
      double pValue =
          permutations == null
              ? Double.NaN
              : Permutations.pValue(request, content.points(), input.fitsScale(), permutations);
      watch.solved();
      if (given != null) {
        noteProjection(given, fit.result().start(), notices);
      }
      if (out != null) {
        MatrixFiles.write(out, fit.x());
      }
      if (fitted != null) {
        writeFitted(fitted, fit, content.paired().whole(), err);
      }
      if (residuals != null) {
        writeResiduals(residuals, fit, content.paired(), err);
      }
      List<String> warnings = watch.isStopRequested() ? List.of() : input.warnings(content, config);
      print(fit, given == null && !input.fitsScale(), pValue, warnings);
      warnings.forEach(warning -> err.println("\nWarning: " + warning));
      return fit.result().outcome().status() == Status.CONVERGED ? 0 : NOT_CONVERGED;
    }
  }

  private void checkOptions() {
    OutputFiles.check("--out", out, List.of());
    OutputFiles.check("--fitted", fitted, input.locations(), out);
    OutputFiles.check("--residuals", residuals, input.locations(), out, fitted);
    if (permutations != null && (permutations < 1 || !input.has(FileRole.B))) {
      throw new BadInputException("--permutations needs --b, and a number of at least 1");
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

  /** The fitted points are all of A's rows, paired or not, in B's columns. */
  private static void writeFitted(Path file, PointFit fit, PairedTables tables, PrintWriter err) {
    LabelledMatrix a = tables.left();
    DMatrixRMaj points = fit.apply(ProblemFiles.entries(a, fit.x().numRows));
    a.missing().keySet().forEach(row -> CommonOps_DDRM.scaleRow(Double.NaN, points, row));
    List<String> names =
        Stream.of(tables.right().names(), a.names())
            .filter(each -> each.size() == points.numCols)
            .findFirst()
            .orElse(List.of());
    OutputFiles.write(file, points, new Captions(a.labels(), names), err);
  }

  private static void writeResiduals(
      Path file, PointFit fit, ProblemReader.Points paired, PrintWriter err) {
    LabelledMatrix a = paired.a();
    LabelledMatrix b = paired.b().orElse(a);
    DMatrixRMaj distances = new DMatrixRMaj(fit.residuals());
    Stream.of(a, b)
        .flatMap(table -> table.missing().keySet().stream())
        .forEach(row -> distances.set(row, Double.NaN));
    List<LabelledMatrix.Labels> labels = a.labels().isEmpty() ? b.labels() : a.labels();
    boolean headed = !labels.isEmpty() || !a.names().isEmpty();
    OutputFiles.write(
        file, distances, new Captions(labels, headed ? List.of("distance") : List.of()), err);
  }

  private void print(PointFit fit, boolean repeatable, double pValue, List<String> warnings) {
    SolveCommandOutput output = new SolveCommandOutput(fit, pValue);
    PrintWriter stdout = spec.commandLine().getOut();
    if (json) {
      FilesFamily family =
          FilesFamily.of(fit.points().data(), input.location(FileRole.A), Map.of());
      output.printJson(
          new RunConfig(family, settings.seed(), fit.result().config()),
          repeatable,
          warnings,
          stdout);
    } else {
      output.printSummary(input, stdout);
      if (out == null) {
        output.printMatrix(stdout);
      }
    }
    stdout.flush();
  }
}
