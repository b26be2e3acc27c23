package procrustes.spark.views;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.max;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.rank.Accuracy;
import procrustes.internal.stats.rows.ObservationReader;

/** The rows that a {@link StudyTask} reads: one for each run, with what other tables add to it. */
final class ViewInputs {
  /** For each of {@link Accuracy#LEVELS}, null or the first point of the trace that reached it. */
  static final String FIRST_HITS = "first_hits";

  /** The F at iteration 0 of the trace, which stands in for F(X₀) in rows of release 0.1.0. */
  static final String TRACED_INITIAL = "traced_initial";

  private static final String RUN_ID = "run_id";

  private ViewInputs() {}

  static Dataset<Row> runs(SparkSession spark) {
    Dataset<Row> runs = spark.table("runs");
    return runs.select(
        Stream.of(runs.columns())
            .filter(ObservationReader.COLUMNS::contains)
            .map(name -> col(name))
            .toArray(Column[]::new));
  }

  static Dataset<Row> withBounds(SparkSession spark) {
    Dataset<Row> bounds = spark.table("bounds");
    return runs(spark)
        .join(strongest(bounds, "instance_id", "own"), "instance_id", "left")
        .join(
            strongest(bounds.where("instance_id IS NULL"), "problem_id", "shared"),
            "problem_id",
            "left")
        .withColumn("lower_bound", greatest(col("own_bound"), col("shared_bound")))
        .withColumn("proven_below", greatest(col("own_proven"), col("shared_proven")));
  }

  /** Traces compress so well that Spark may think them small; the hint stops their broadcast. */
  static Dataset<Row> withInitialObjectives(SparkSession spark) {
    Dataset<Row> starts =
        spark
            .table("traces")
            .where("iteration = 0")
            .groupBy(RUN_ID)
            .agg(max("objective").as(TRACED_INITIAL));
    return runs(spark).join(starts.hint("merge"), RUN_ID, "left");
  }

  static Dataset<Row> withFirstHits(SparkSession spark) {
    Dataset<Row> runs = withInitialObjectives(spark);
    Dataset<Row> thresholds =
        ViewRelation.of(
            runs, History.NONE, "run_id STRING, thresholds ARRAY<DOUBLE>", ViewRows::thresholds);
    Column[] hits =
        IntStream.range(0, Accuracy.LEVELS.size())
            .mapToObj(
                level ->
                    expr(
                        "min(IF(objective <= thresholds["
                            + level
                            + "], struct(iteration, evaluations, hessian_products, seconds), NULL))"))
            .toArray(Column[]::new);
    Dataset<Row> firstHits =
        spark
            .table("traces")
            .join(thresholds.hint("shuffle_hash"), RUN_ID)
            .groupBy(RUN_ID)
            .agg(array(hits).as(FIRST_HITS));
    return runs.join(firstHits.hint("merge"), RUN_ID, "left");
  }

  private static Dataset<Row> strongest(Dataset<Row> bounds, String key, String prefix) {
    return bounds
        .groupBy(key)
        .agg(max("lower_bound").as(prefix + "_bound"), max("proven_below").as(prefix + "_proven"));
  }
}
