package procrustes.spark.analysis;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * The findings as the compact JSON that {@code page/data.js} reads.
 *
 * <p>A table is {@code {columns, rows}}. Numbers are rounded, and in the large tables a scope or
 * solver is its position in the selection.
 */
final class PageData {
  private static final int LABEL_LENGTH = 500;
  private static final int SPEC_LENGTH = 100_000;

  /** Escapes {@code <}, so the text cannot end the script element that holds it. */
  private static final Gson GSON = new GsonBuilder().serializeNulls().create();

  private PageData() {}

  static String json(Findings findings, ReportContext context) {
    Selection selection = findings.selection();
    Map<String, Integer> scopes = positions(selection.listedScopes());
    Map<String, Integer> solvers = positions(selection.listedSolvers());
    Map<String, Map<String, Integer>> keys =
        Map.of("scope", scopes, "solver", solvers, "solver_a", solvers, "solver_b", solvers);

    Map<String, Object> page = new LinkedHashMap<>();
    page.put("name", HtmlText.printable(context.name(), LABEL_LENGTH));
    page.put("partial", context.missingRuns() > 0);
    page.put("spec", HtmlText.printable(String.join("---\n", context.specs()), SPEC_LENGTH));
    page.put("chartedSolvers", selection.chartedSolvers().size());
    page.put("solvers", table(selection.solvers(), 6, Map.of()));
    page.put("classes", table(selection.classes(), 6, Map.of()));
    page.put("standings", table(findings.standings(), 6, keys));
    page.put("profiles", table(findings.profiles(), 4, keys));
    page.put("curves", table(findings.curves(), 3, keys));
    page.put("pairs", table(findings.pairs(), 4, keys));
    page.put("failures", table(findings.failures(), 3, Map.of()));
    page.put("provenance", table(findings.provenance(), 4, Map.of()));
    return GSON.toJson(page);
  }

  private static Map<String, Object> table(
      List<Row> rows, int digits, Map<String, Map<String, Integer>> keys) {
    StructField[] fields = rows.isEmpty() ? new StructField[0] : rows.get(0).schema().fields();
    List<List<@Nullable Object>> encoded = new ArrayList<>();
    for (Row row : rows) {
      List<@Nullable Object> cells = new ArrayList<>();
      for (int i = 0; i < fields.length; i++) {
        Map<String, Integer> key = keys.get(fields[i].name());
        if (key != null) {
          cells.add(key.get(row.getString(i)));
        } else if (fields[i].dataType() instanceof ArrayType) {
          cells.add(row.getList(i).stream().map(value -> shorten(value, digits)).toList());
        } else {
          cells.add(shorten(row.get(i), digits));
        }
      }
      encoded.add(cells);
    }
    Map<String, Object> table = new LinkedHashMap<>();
    table.put("columns", List.of(fields).stream().map(StructField::name).toList());
    table.put("rows", encoded);
    return table;
  }

  private static @Nullable Object shorten(@Nullable Object value, int digits) {
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? new BigDecimal(number, new MathContext(digits)).stripTrailingZeros()
          : null;
    }
    return value instanceof String text ? HtmlText.printable(text, LABEL_LENGTH) : value;
  }

  private static Map<String, Integer> positions(List<String> values) {
    Map<String, Integer> positions = new HashMap<>();
    values.forEach(value -> positions.put(value, positions.size()));
    return positions;
  }
}
