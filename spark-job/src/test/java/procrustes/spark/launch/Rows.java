package procrustes.spark.launch;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import procrustes.internal.run.Column;
import procrustes.internal.run.Columns;

/**
 * The reproducible columns of a results folder as DuckDB sees them, and where and when they arose.
 *
 * @param platforms each distinct pair of kernel and Spark version, as in "vector 4.3.0"
 */
record Rows(List<String> runs, List<String> traces, List<String> platforms, Instant lastFinish) {
  static Rows read(Path folder) throws SQLException {
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:")) {
      Path runs = folder.resolve("runs");
      String lastFinish = select(duckDb, "epoch_ms(max(finished_at))", runs).get(0);
      return new Rows(
          select(duckDb, reproducible(Columns.RUNS), runs),
          select(duckDb, reproducible(Columns.TRACES), folder.resolve("traces")),
          select(duckDb, "DISTINCT kernel || ' ' || spark_version", runs),
          Instant.ofEpochMilli(Long.parseLong(lastFinish)));
    }
  }

  /** Asserts that the folder holds local mode's rows, computed by the vector kernel. */
  static void assertSameAsLocalMode(Path folder, String sparkVersion) throws Exception {
    Rows actual = assertHoldsLocalMode(folder, sparkVersion, 0);
    assertThat(actual.traces()).isEqualTo(read(Installation.localResults()).traces());
  }

  /** Asserts that the folder holds local mode's rows and so many more runs, each once. */
  static Rows assertHoldsLocalMode(Path folder, String sparkVersion, int moreRuns)
      throws Exception {
    Rows actual = read(folder);
    Rows expected = read(Installation.localResults());
    assertThat(expected.runs()).hasSize(24);
    assertThat(expected.traces()).isNotEmpty();
    assertThat(actual.runs()).hasSize(24 + moreRuns).doesNotHaveDuplicates();
    assertThat(actual.traces()).doesNotHaveDuplicates();
    assertThat(actual.runs()).containsAll(expected.runs());
    assertThat(actual.traces()).containsAll(expected.traces());
    assertThat(actual.platforms()).containsExactly("vector " + sparkVersion);
    return actual;
  }

  private static <T> String reproducible(List<Column<T>> columns) {
    return columns.stream()
        .filter(c -> c.role() == Column.Role.CONFIGURATION || c.role() == Column.Role.OUTCOME)
        .map(c -> '"' + c.name() + '"')
        .collect(joining(", ", "row(run_id, ", ")::VARCHAR"));
  }

  private static List<String> select(Connection duckDb, String expression, Path table)
      throws SQLException {
    String query = "SELECT %s FROM read_parquet('%s/[!.]*.parquet') ORDER BY 1";
    try (ResultSet rows =
        duckDb.createStatement().executeQuery(query.formatted(expression, table))) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(1));
      }
      return values;
    }
  }
}
