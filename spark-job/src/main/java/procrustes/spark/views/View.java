package procrustes.spark.views;

import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import procrustes.internal.stats.folder.History;

/** A view: its columns, what it reads, and what makes its rows. */
enum View {
  VERDICT("kind STRING, sentence STRING, leader STRING, significant BOOLEAN", ViewRows::verdict),
  SUMMARY(
      """
      problem STRING, rank INT, solver STRING, runs LONG, converged LONG, certified LONG,
      iterations DOUBLE, evaluations DOUBLE, hessian_products DOUBLE, seconds DOUBLE,
      gradient_norm DOUBLE""",
      ViewRows::summary),
  PROFILES(
      "problem STRING, measure STRING, solver STRING, ratio DOUBLE, share DOUBLE",
      ViewRows::profiles),
  COMPARISONS(
      """
      problem STRING, measure STRING, solver_a STRING, solver_b STRING, pairs LONG, ratio DOUBLE,
      ratio_low DOUBLE, ratio_high DOUBLE, p_value DOUBLE, p_holm DOUBLE, significant BOOLEAN,
      only_a LONG, only_b LONG, lower_a LONG, lower_b LONG""",
      ViewRows::comparisons),
  MINIMA(
      "problem STRING, solver STRING, instances LONG, lowest LONG, proven LONG, gap DOUBLE",
      ViewRows::minima),
  ACCURACY_PROFILES(
      "problem STRING, solver STRING, accuracy DOUBLE, share DOUBLE", ViewRows::accuracyProfiles),
  DATA_PROFILES(
      "problem STRING, measure STRING, accuracy DOUBLE, solver STRING, cost DOUBLE, share DOUBLE",
      ViewRows::dataProfiles);

  private final String columns;

  @SuppressWarnings("ImmutableEnumChecker") // A method reference, which has no state.
  private final StudyTask.Output output;

  View(String columns, StudyTask.Output output) {
    this.columns = columns;
    this.output = output;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  void define(SparkSession spark, History history) {
    ViewRelation.of(input(spark), history, columns, output).createOrReplaceTempView(label());
  }

  private Dataset<Row> input(SparkSession spark) {
    return switch (this) {
      case VERDICT, SUMMARY, PROFILES, COMPARISONS -> ViewInputs.runs(spark);
      case MINIMA -> ViewInputs.withBounds(spark);
      case ACCURACY_PROFILES -> ViewInputs.withInitialObjectives(spark);
      case DATA_PROFILES -> ViewInputs.withFirstHits(spark);
    };
  }
}
