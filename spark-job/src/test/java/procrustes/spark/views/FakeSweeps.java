package procrustes.spark.views;

import java.sql.Timestamp;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import procrustes.internal.run.Column;
import procrustes.internal.run.Columns;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.rows.RowCells;
import procrustes.spark.report.FakeRun;
import procrustes.spark.report.FakeTables;
import procrustes.spark.session.Cluster;
import procrustes.spark.testing.LocalSpark;

/** Sessions in ANSI mode over made-up tables, on the Spark that a test class keeps running. */
final class FakeSweeps {
  private FakeSweeps() {}

  static SparkSession of(List<FakeRun> runs) {
    return of(new FakeTables(runs));
  }

  /** A session with the tables and no view. */
  static SparkSession of(FakeTables tables) {
    SparkSession spark = new Cluster("test").session().newSession();
    spark.conf().set("spark.sql.ansi.enabled", true);
    spark.conf().set("spark.sql.shuffle.partitions", 2);
    LocalSpark.interpret(spark);
    define(spark, "runs", declare(Columns.RUNS), tables.runs().stream());
    define(
        spark,
        "traces",
        "run_id STRING, " + declare(Columns.TRACES),
        tables.runs().stream().flatMap(run -> run.trace(tables.points()).stream()));
    define(spark, "bounds", declare(Columns.BOUNDS), tables.bounds().stream());
    return spark;
  }

  static List<Row> query(SparkSession spark, String statement) {
    Views.defineFor(spark, History.NONE, statement);
    return spark.sql(statement).collectAsList();
  }

  /** The rows of a query, each as its cells with bars between. */
  static List<String> lines(SparkSession spark, String statement) {
    return query(spark, statement).stream().map(row -> row.mkString("|")).toList();
  }

  private static void define(
      SparkSession spark, String name, String columns, Stream<? extends RowCells> rows) {
    StructType schema = StructType.fromDDL(columns);
    spark
        .createDataFrame(rows.map(row -> row(schema, row)).toList(), schema)
        .createOrReplaceTempView(name);
  }

  private static Row row(StructType schema, RowCells cells) {
    return RowFactory.create(
        Stream.of(schema.fieldNames())
            .map(name -> name.equals("finished_at") ? new Timestamp(0) : cells.get(name))
            .toArray());
  }

  private static <T> String declare(List<Column<T>> columns) {
    return String.join(
        ", ",
        columns.stream()
            .map(
                c ->
                    c.name()
                        + " "
                        + (c.type() == Column.Type.NAMED_DOUBLES
                            ? "MAP<STRING, DOUBLE>"
                            : c.type()))
            .toList());
  }
}
