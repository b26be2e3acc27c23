package procrustes.spark.cli;

import com.google.gson.GsonBuilder;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.method.Outcome;
import procrustes.internal.run.Column;
import procrustes.internal.run.Columns;
import procrustes.internal.run.RunResult;
import procrustes.internal.text.Text;

/** What {@code solve} prints. */
final class SolveCommandOutput {
  private static final int SHOWN_ROWS = 20;
  private static final int SHOWN_COLUMNS = 8;
  private static final List<String> SHOWN =
      List.of(
          "solver",
          "status",
          "objective",
          "gradient_norm",
          "tolerance",
          "feasibility",
          "gap_bound",
          "certified",
          "iterations",
          "evaluations",
          "hessian_products");

  private final Map<String, @Nullable Object> row = new LinkedHashMap<>();

  SolveCommandOutput(RunResult result) {
    for (Column<RunResult> column : Columns.RUNS) {
      Object value = column.value().apply(result);
      row.put(column.name(), value instanceof Instant ? value.toString() : value);
    }
  }

  /** For a run that no sweep could repeat, since it did not start from its seed's X₀. */
  void dropIdentity() {
    row.put("run_id", null);
    row.put("instance_id", null);
  }

  void printJson(PrintWriter out) {
    out.println(new GsonBuilder().serializeNulls().disableHtmlEscaping().create().toJson(row));
  }

  void printSummary(Outcome outcome, PrintWriter out) {
    for (String name : SHOWN) {
      Object value = row.get(name);
      if (value instanceof Double number && !name.equals("objective")) {
        value = Text.roughly(number);
      }
      out.printf(Locale.ROOT, "%-17s %s%n", name, value);
    }
    out.printf(Locale.ROOT, "%-17s %.3f%n", "seconds", outcome.last().seconds());
    if (!outcome.message().isEmpty()) {
      out.printf("%n%s%n", outcome.message());
    }
  }

  static void printMatrix(DMatrixRMaj x, PrintWriter out) {
    if (x.numRows > SHOWN_ROWS || x.numCols > SHOWN_COLUMNS) {
      out.printf(Locale.ROOT, "%nX is %dx%d: save it with --out FILE.%n", x.numRows, x.numCols);
      return;
    }
    out.printf("%nX =%n");
    for (int i = 0; i < x.numRows; i++) {
      for (int j = 0; j < x.numCols; j++) {
        out.printf(Locale.ROOT, "%16.12f", x.get(i, j));
      }
      out.println();
    }
  }
}
