package procrustes.spark.cli.solve;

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
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.Iterate;
import procrustes.internal.align.PointFit;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.run.Column;
import procrustes.internal.run.Columns;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.RunResult;
import procrustes.internal.solve.Outcome;
import procrustes.internal.solve.Wording;
import procrustes.internal.text.Text;

/** What {@code solve} prints. */
final class SolveCommandOutput {
  private static final int SHOWN_ROWS = 20;
  private static final int SHOWN_COLUMNS = 8;
  private static final int MOST_ENTRIES_IN_JSON = 10_000;
  private static final MathContext SHOWN_DIGITS = new MathContext(12);

  private final PointFit fit;
  private final Outcome outcome;
  private final double pValue;

  SolveCommandOutput(PointFit fit, double pValue) {
    this.fit = fit;
    this.pValue = pValue;
    outcome = fit.result().outcome();
  }

  /** A run keeps its ids only if a sweep could repeat it: from its seed's X₀, and at scale 1. */
  void printJson(RunConfig config, boolean repeatable, List<String> warnings, PrintWriter out) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    RunResult.Execution execution =
        new RunResult.Execution(
            Kernel.preferred(), null, Double.NaN, outcome.last().seconds(), Instant.now());
    RunResult result =
        RunResult.bare(config, outcome, (outcome.message() + caveats()).strip(), null, execution);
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
    row.put("disparity", orNull(fit.disparity()));
    row.put("determinant", orNull(fit.determinant()));
    row.put("p_value", orNull(pValue));
    row.put("x", fit.x().getNumElements() > MOST_ENTRIES_IN_JSON ? null : fit.x().get2DData());

    row.put("warnings", warnings);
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
    if (!Double.isNaN(fit.determinant())) {
      lines.put("determinant", rounded(fit.determinant()));
    }
    if (!Double.isNaN(pValue)) {
      lines.put("p_value", rounded(pValue));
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
    out.printf("%n%s%n", Wording.withGap(outcome) + caveats());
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

  /** What only a solve of files has to add to the message. */
  private String caveats() {
    boolean reflects =
        fit.determinant() < 0 && !fit.degenerate() && fit.points().targetSpread() > 0;
    return (outcome.certificate().certified() ? " The proof is about the numbers as read." : "")
        + (reflects ? " X is a reflection, with determinant -1; --rotation bars that." : "");
  }

  private static @Nullable Double orNull(double value) {
    return Double.isNaN(value) ? null : value;
  }

  private String translation() {
    double[] translation = fit.translation();
    return Arrays.stream(translation)
            .limit(SHOWN_COLUMNS)
            .mapToObj(SolveCommandOutput::rounded)
            .collect(Collectors.joining(" "))
        + (translation.length > SHOWN_COLUMNS ? " ... (--json gives all)" : "");
  }

  static String rounded(double value) {
    return Text.number(new BigDecimal(value).round(SHOWN_DIGITS).doubleValue());
  }
}
