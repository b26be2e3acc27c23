package procrustes.spark.cli.sql;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import procrustes.spark.cli.console.TextTable;

/** Writes the result of a query. CSV and JSON are exact, and are fetched a partition at a time. */
final class QueryOutput {
  private static final int MOST_TABLE_ROWS = 10_000;

  private QueryOutput() {}

  static void table(Dataset<Row> result, PrintWriter out) {
    TextTable table = new TextTable(result.columns());
    List<Row> rows = printable(result).limit(MOST_TABLE_ROWS + 1).collectAsList();
    for (Row row : rows.subList(0, Math.min(MOST_TABLE_ROWS, rows.size()))) {
      table.add(IntStream.range(0, row.size()).mapToObj(row::get).toArray());
    }
    table.print(out);
    if (rows.size() > MOST_TABLE_ROWS) {
      out.println("(the first " + MOST_TABLE_ROWS + " rows; --format csv gives all)");
    }
  }

  static void csv(Dataset<Row> result, PrintWriter out) throws IOException {
    CSVPrinter printer = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get().print(out);
    for (String column : result.columns()) {
      printer.print(inert(column));
    }
    printer.println();
    for (Iterator<Row> rows = printable(result).toLocalIterator(); rows.hasNext(); ) {
      Row row = rows.next();
      for (int column = 0; column < row.size(); column++) {
        printer.print(inert(row.get(column)));
      }
      printer.println();
    }
  }

  static void json(Dataset<Row> result, PrintWriter out) {
    String separator = "\n";
    out.print('[');
    Dataset<Row> objects =
        result.selectExpr("to_json(struct(*), map('ignoreNullFields', 'false'))");
    for (Iterator<Row> rows = objects.toLocalIterator(); rows.hasNext(); ) {
      out.print(separator + rows.next().getString(0));
      separator = ",\n";
    }
    out.print("\n]\n");
  }

  /** Keeps a spreadsheet from taking text for a formula. A signed number is harmless. */
  private static @Nullable Object inert(@Nullable Object cell) {
    return cell instanceof String text
            && text.matches("(?sU)([\t\r]|\\s*[-+=@]).*")
            && !text.matches("[-+][0-9.]+([eE][-+]?[0-9]+)?")
        ? "'" + text
        : cell;
  }

  /** Has Spark turn all but numbers into text, so that times are in its zone, not the JVM's. */
  private static Dataset<Row> printable(Dataset<Row> result) {
    StructField[] fields = result.schema().fields();
    // By position, since a result's names may repeat or hold any character.
    String[] names =
        IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new);
    String[] cells = names.clone();
    for (int column = 0; column < fields.length; column++) {
      if (!(fields[column].dataType() instanceof NumericType)) {
        cells[column] = "CAST(" + names[column] + " AS STRING)";
      }
    }
    return result.toDF(names).selectExpr(cells);
  }
}
