package procrustes.spark.cli.solve;

import com.google.gson.GsonBuilder;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.Status;
import procrustes.internal.align.ConsensusFit;
import procrustes.internal.io.Captions;
import procrustes.internal.io.Configurations;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.source.Allocation;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.stiefel.ClosedForm;
import procrustes.internal.stiefel.Orientation;

/** Aligns many configurations to their mean, without Spark. */
@Command(
    name = "consensus",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Align many sets of the same points to their mean: generalised Procrustes analysis.")
public final class ConsensusCommand implements Callable<Integer> {
  private static final int SHOWN_CONFIGURATIONS = 20;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Tables, a TPS file, an XYZ trajectory or a three-dimensional NumPy array. To the reading options, the first configuration is a and the others are b.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--group",
      paramLabel = "COLUMN",
      description = "The column that tells the configurations of a long table apart.")
  private @Nullable String group;

  @Option(names = "--center", description = "Fit translations too.")
  private boolean center;

  @Option(names = "--scale", description = "Fit scales too.")
  private boolean scale;

  @Option(names = "--rotation", description = "Allow no reflections.")
  private boolean rotation;

  @Mixin private ReadingFlags reading;

  @Option(names = "--out", paramLabel = "FILE", description = "Write the mean here.")
  private @Nullable Path out;

  @Option(
      names = "--fitted",
      paramLabel = "FILE",
      description = "Write the aligned configurations here, one below another.")
  private @Nullable Path fitted;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    OutputFiles.check("--out", out, files);
    OutputFiles.check("--fitted", fitted, files, out);
    Configurations sets =
        new Configurations(files, Optional.ofNullable(group), FileSource.LOCAL, reading.options());
    sets.notices().forEach(err::println);
    LabelledMatrix first = sets.tables().get(0);
    err.println(first.origin().name() + ": " + first.describe());

    ClosedForm.Motions motions = new ClosedForm.Motions(center, scale, !rotation);
    ConsensusFit fit =
        new ConsensusFit(
            sets.tables().stream()
                .map(table -> MatrixFiles.dense(table.values(), table.origin().name()))
                .toList(),
            motions);
    if (out != null) {
      OutputFiles.write(out, fit.mean(), new Captions(first.labels(), first.names()), err);
    }
    if (fitted != null) {
      writeFitted(fitted, fit, sets, err);
    }
    double[] rmsd = IntStream.range(0, fit.count()).mapToDouble(fit::rmsd).toArray();
    List<Integer> worst =
        IntStream.range(0, fit.count())
            .boxed()
            .sorted(Comparator.comparingDouble(index -> -rmsd[index]))
            .toList();
    List<String> warnings =
        sets.warning(worst.get(worst.get(0) == 0 ? 1 : 0), motions).stream().toList();
    PrintWriter stdout = spec.commandLine().getOut();
    if (json) {
      printJson(fit, sets.names(), warnings, stdout);
    } else {
      printSummary(fit, sets.names(), worst, stdout);
    }
    stdout.flush();
    warnings.forEach(warning -> err.println("\nWarning: " + warning));
    return fit.converged() ? 0 : SolveCommand.NOT_CONVERGED;
  }

  /** A long table that {@code --group} reads back. */
  private void writeFitted(Path file, ConsensusFit fit, Configurations sets, PrintWriter err) {
    LabelledMatrix first = sets.tables().get(0);
    DMatrixRMaj all =
        Allocation.dense((long) fit.count() * first.rows(), first.columns(), file.toString());
    IntStream.range(0, fit.count())
        .forEach(index -> CommonOps_DDRM.insert(fit.fitted(index), all, index * first.rows(), 0));
    List<LabelledMatrix.Labels> labels = new ArrayList<>();
    labels.add(
        new LabelledMatrix.Labels(
            0,
            "configuration",
            sets.names().stream()
                .flatMap(name -> Collections.nCopies(first.rows(), name).stream())
                .toList()));
    for (LabelledMatrix.Labels each : first.labels()) {
      labels.add(
          new LabelledMatrix.Labels(
              labels.size(),
              each.name(),
              Collections.nCopies(fit.count(), each.cells()).stream()
                  .flatMap(List::stream)
                  .toList()));
    }
    OutputFiles.write(file, all, new Captions(labels, first.names()), err);
  }

  private static void printJson(
      ConsensusFit fit, List<String> names, List<String> warnings, PrintWriter out) {
    List<Map<String, Object>> configurations = new ArrayList<>();
    for (int index = 0; index < fit.count(); index++) {
      configurations.add(
          new TreeMap<>(
              Map.of(
                  "name",
                  names.get(index),
                  "rmsd",
                  fit.rmsd(index),
                  "scale",
                  fit.scale(index),
                  "determinant",
                  Orientation.of(fit.x(index)))));
    }
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("status", status(fit));
    row.put("iterations", fit.rounds());
    row.put("sum_of_squares", fit.sumOfSquares());
    row.put("configurations", configurations);
    row.put("warnings", warnings);
    out.println(new GsonBuilder().disableHtmlEscaping().create().toJson(row));
  }

  private static void printSummary(
      ConsensusFit fit, List<String> names, List<Integer> worst, PrintWriter out) {
    String line = "%-17s %s%n";
    out.printf(Locale.ROOT, line, "status", status(fit));
    out.printf(Locale.ROOT, line, "configurations", fit.count());
    out.printf(
        Locale.ROOT,
        line,
        "reflected",
        worst.stream().filter(index -> Orientation.of(fit.x(index)) < 0).count());
    out.printf(Locale.ROOT, line, "iterations", fit.rounds());
    out.printf(Locale.ROOT, line, "sum_of_squares", SolveCommandOutput.rounded(fit.sumOfSquares()));
    out.printf(Locale.ROOT, "%n%-17s %s%n", "rmsd", "name");
    worst.stream()
        .limit(SHOWN_CONFIGURATIONS)
        .forEach(
            index ->
                out.printf(
                    Locale.ROOT,
                    line,
                    SolveCommandOutput.rounded(fit.rmsd(index)),
                    names.get(index)));
    if (fit.count() > SHOWN_CONFIGURATIONS) {
      out.println("... (--json gives all)");
    }
  }

  private static String status(ConsensusFit fit) {
    return (fit.converged() ? Status.CONVERGED : Status.MAX_ITERATIONS).label();
  }
}
