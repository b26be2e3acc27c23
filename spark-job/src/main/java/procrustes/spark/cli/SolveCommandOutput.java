package procrustes.spark.cli;

import com.google.gson.GsonBuilder;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.Iterate;
import procrustes.internal.align.PointFit;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.method.Certificate;
import procrustes.internal.method.Outcome;
import procrustes.internal.run.Column;
import procrustes.internal.run.Columns;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.RunResult;
import procrustes.internal.text.Text;

/** What {@code solve} prints. */
final class SolveCommandOutput {
  private static final int SHOWN_ROWS = 20;
  private static final int SHOWN_COLUMNS = 8;
  private static final MathContext SHOWN_DIGITS = new MathContext(12);

  private final PointFit fit;
  private final Outcome outcome;
  private final Map<String, @Nullable Object> row = new LinkedHashMap<>();

  /** A run keeps its ids only if a sweep could repeat it: from its seed's X₀, and at scale 1. */
  SolveCommandOutput(PointFit fit, RunConfig config, boolean repeatable) {
    this.fit = fit;
    outcome = fit.result().outcome();
    RunResult.Execution execution =
        new RunResult.Execution(
            fit.result().kernel(), null, Double.NaN, outcome.last().seconds(), Instant.now());
    RunResult result =
        new RunResult(
            config, outcome, outcome.message(), Double.NaN, Double.NaN, List.of(), null, execution);
    for (Column<RunResult> column : Columns.RUNS) {
      Object value = column.value().apply(result);
      row.put(column.name(), value instanceof Instant ? value.toString() : value);
    }
    if (!repeatable) {
      row.put("run_id", null);
      row.put("instance_id", null);
    }
    row.put("scale", fit.scale());
    row.put("translation", fit.translation());
    row.put("rmsd", fit.rmsd());
    row.put("disparity", Double.isNaN(fit.disparity()) ? null : fit.disparity());
  }

  void printJson(PrintWriter out) {
    out.println(new GsonBuilder().serializeNulls().disableHtmlEscaping().create().toJson(row));
  }

  void printSummary(SolveCommandInput input, PrintWriter out) {
    Map<String, Object> lines = new LinkedHashMap<>();
    Iterate last = outcome.last();
    lines.put("solver", fit.result().config().label());
    lines.put("status", outcome.status().label());
    lines.put("objective", last.objective());
    if (input.fitsScale()) {
      lines.put("scale", rounded(fit.scale()));
    }
    if (input.fitsTranslation()) {
      lines.put("translation", translation());
    }
    if (input.has(FileRole.B)) {
      lines.put("rmsd", rounded(fit.rmsd()));
    }
    if (!Double.isNaN(fit.disparity())) {
      lines.put("disparity", rounded(fit.disparity()));
    }
    lines.put("gradient_norm", Text.roughly(last.gradientNorm()));
    lines.put("tolerance", Text.roughly(outcome.tolerance()));
    lines.put("feasibility", Text.roughly(outcome.feasibility()));
    lines.put("gap_bound", Text.roughly(outcome.certificate().gapBound()));
    lines.put("certified", outcome.certificate().certified());
    lines.put("iterations", last.iteration());
    lines.put("evaluations", last.evaluations());
    lines.put("hessian_products", last.hessianProducts());
    lines.put("seconds", String.format(Locale.ROOT, "%.3f", last.seconds()));
    lines.forEach((name, value) -> out.printf(Locale.ROOT, "%-17s %s%n", name, value));
    out.printf("%n%s%n", remarks());
  }

  void printMatrix(PrintWriter out) {
    DMatrixRMaj x = fit.x();
    if (x.numRows > SHOWN_ROWS || x.numCols > SHOWN_COLUMNS) {
      out.printf(Locale.ROOT, "%nX is %dx%d: save it with --out FILE.%n", x.numRows, x.numCols);
      return;
    }
    out.printf("%nX =%n");
    for (int i = 0; i < x.numRows; i++) {
      for (int j = 0; j < x.numCols; j++) {
        String entry = String.format(Locale.ROOT, "%16.12f", x.get(i, j));
        out.print(entry.replace("-0.000000000000", " 0.000000000000"));
      }
      out.println();
    }
  }

  /** A method that looks for the global minimum has stated the gap itself. */
  private String remarks() {
    Certificate certificate = outcome.certificate();
    String gap = certificate.describe(outcome.last().objective());
    if (outcome.message().contains(gap)) {
      return outcome.message();
    }
    String advice = certificate.canNarrow() ? "To narrow that, use --certificate strong." : "";
    return Stream.of(outcome.message(), gap, advice, certificate.notice())
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String translation() {
    double[] translation = fit.translation();
    return Arrays.stream(translation)
            .limit(SHOWN_COLUMNS)
            .mapToObj(SolveCommandOutput::rounded)
            .collect(Collectors.joining(" "))
        + (translation.length > SHOWN_COLUMNS ? " ... (--json gives all)" : "");
  }

  private static String rounded(double value) {
    return Text.number(new BigDecimal(value).round(SHOWN_DIGITS).doubleValue());
  }
}
