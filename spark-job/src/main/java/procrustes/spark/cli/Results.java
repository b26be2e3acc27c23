package procrustes.spark.cli;

import java.io.PrintWriter;
import org.apache.spark.sql.SparkSession;
import procrustes.internal.text.Units;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.SparkTables;
import procrustes.spark.store.Census;
import procrustes.spark.store.Snapshot;
import procrustes.spark.views.Views;

/** What the commands that query a folder have in common. */
final class Results {
  private Results() {}

  /** Returns the session, with every view defined over a snapshot. */
  static SparkSession views(Cluster cluster, Snapshot snapshot) {
    SparkSession spark = cluster.session();
    SparkTables.register(spark, snapshot);
    Views.register(spark);
    return spark;
  }

  static void warnIfPartial(Census census, PrintWriter err) {
    census.warnings().forEach(err::println);
    if (census.missing() > 0) {
      err.println(
          "These results are partial: the folder still lacks "
              + Units.count(census.missing(), "run")
              + ".");
    }
  }
}
