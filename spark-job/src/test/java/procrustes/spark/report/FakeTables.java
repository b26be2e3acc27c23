package procrustes.spark.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.folder.Question;
import procrustes.internal.stats.rows.RowCells;

/** Made-up runs, each with a trace of so many points. A reader sees only the columns it names. */
public record FakeTables(List<FakeRun> runs, int points, List<RowCells> bounds)
    implements ResultTables {
  public FakeTables(List<FakeRun> runs) {
    this(runs, 6, List.of());
  }

  @Override
  public void forEachRun(Collection<String> columns, Consumer<RowCells> action) {
    Set<String> named = Set.copyOf(columns);
    runs.forEach(run -> action.accept(project(run, named)));
  }

  @Override
  public void forEachBound(Collection<String> columns, Consumer<RowCells> action) {
    bounds.forEach(bound -> action.accept(project(bound, columns)));
  }

  @Override
  public void forEachTracePoint(
      Set<String> runIds, Collection<String> columns, Consumer<RowCells> action) {
    runs.stream()
        .filter(run -> runIds.contains(run.text("run_id")))
        .flatMap(run -> run.trace(points).stream())
        .forEach(point -> action.accept(project(point, columns)));
  }

  public String page() throws IOException {
    return page(context());
  }

  String page(ReportContext context) throws IOException {
    return Report.of(this, context, false).html();
  }

  static ReportContext context() {
    return context(History.NONE);
  }

  static ReportContext context(History history) {
    return new ReportContext("study", List.of("name: study\n"), 0, history, Question.DEFAULT);
  }

  /** The data that a page holds. */
  public static JsonObject data(String page) {
    String opening = "type=\"application/json\">";
    int start = page.indexOf(opening) + opening.length();
    return JsonParser.parseString(page.substring(start, page.indexOf("</script>", start)))
        .getAsJsonObject();
  }

  /** The rows of one of a page's tables, with their cells by name. */
  public static List<JsonObject> rows(String page, String name) {
    JsonObject table = data(page).getAsJsonObject(name);
    JsonArray columns = table.getAsJsonArray("columns");
    List<JsonObject> rows = new ArrayList<>();
    for (var cells : table.getAsJsonArray("rows")) {
      JsonObject row = new JsonObject();
      for (int i = 0; i < columns.size(); i++) {
        row.add(columns.get(i).getAsString(), cells.getAsJsonArray().get(i));
      }
      rows.add(row);
    }
    return rows;
  }

  private static RowCells project(RowCells row, Collection<String> columns) {
    return column -> column.equals("run_id") || columns.contains(column) ? row.get(column) : null;
  }
}
