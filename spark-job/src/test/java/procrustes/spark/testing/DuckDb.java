package procrustes.spark.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import procrustes.internal.run.Column;
import procrustes.internal.run.Columns;

/** A plain reader of results folders, which knows nothing of this product. */
public final class DuckDb {
  private static Connection connection;

  private DuckDb() {}

  /** Returns the expression by which the manual says to read a table. */
  public static String table(Path folder, String table) {
    return "read_parquet('" + folder.resolve(table) + "/[!.]*.parquet')";
  }

  /** Returns each row as its values joined by a bar. */
  public static synchronized List<String> query(String sql) {
    try {
      if (connection == null) {
        connection = DriverManager.getConnection("jdbc:duckdb:");
      }
      try (Statement statement = connection.createStatement()) {
        return statement.execute(sql) ? rows(statement.getResultSet()) : List.of();
      }
    } catch (SQLException e) {
      throw new AssertionError(sql, e);
    }
  }

  /** Returns some columns of a table, sorted; nothing if the table has no file. */
  public static List<String> select(String columns, Path folder, String table) {
    return files(folder, table).isEmpty()
        ? List.of()
        : query("SELECT " + columns + " FROM " + table(folder, table) + " ORDER BY ALL");
  }

  /** Returns all that must not depend on where, when and how often a sweep was started. */
  public static List<String> reproducible(Path folder) {
    String columns =
        Columns.RUNS.stream()
            .filter(c -> c.role() != Column.Role.COST && c.role() != Column.Role.PROVENANCE)
            .map(column -> '"' + column.name() + '"')
            .collect(Collectors.joining(", "));
    List<String> rows = new ArrayList<>(select(columns, folder, "runs"));
    rows.addAll(select("* EXCLUDE (seconds)", folder, "traces"));
    rows.addAll(select("run_id, m, n, x::VARCHAR", folder, "solutions"));
    return rows;
  }

  /** Replaces the one file of {@code runs} by a selection from it. */
  public static void editRuns(Path folder, String selection) throws IOException {
    Path file = files(folder, "runs").get(0);
    Path edited = folder.resolveSibling("edited.parquet");
    query("COPY (SELECT " + selection + " FROM '" + file + "') TO '" + edited + "'");
    Files.delete(file);
    Files.move(edited, file);
  }

  public static List<Path> files(Path folder, String table) {
    if (!Files.exists(folder.resolve(table))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder.resolve(table))) {
      return files
          .filter(file -> file.getFileName().toString().matches("[^.].*\\.parquet"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static List<String> rows(ResultSet result) throws SQLException {
    List<String> rows = new ArrayList<>();
    int columns = result.getMetaData().getColumnCount();
    while (result.next()) {
      List<String> cells = new ArrayList<>();
      for (int column = 1; column <= columns; column++) {
        cells.add(String.valueOf(result.getObject(column)));
      }
      rows.add(String.join("|", cells));
    }
    return rows;
  }
}
