package procrustes.spark.views;

import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;
import procrustes.internal.stats.folder.History;

/**
 * Defines the SQL views over the temporary views {@code runs}, {@code traces} and {@code bounds}.
 * Defining one starts no Spark job.
 */
public final class Views {
  /** Statements that can reach a view without spelling its name. */
  private static final Pattern INDIRECT = word("show|identifier|execute");

  private Views() {}

  /**
   * Defines those that a statement may need, since analysing the others would delay it. One that is
   * defined already is renewed: a user's view may lead to it, and the tables may have changed.
   */
  public static void defineFor(SparkSession spark, History history, String statement) {
    boolean indirect = INDIRECT.matcher(statement).find();
    for (View view : View.values()) {
      // Unlike tableExists, this never starts a metastore.
      boolean wasDefined = spark.catalog().dropTempView(view.label());
      if (wasDefined || indirect || word(view.label()).matcher(statement).find()) {
        view.define(spark, history);
      }
    }
  }

  private static Pattern word(String alternatives) {
    return Pattern.compile("\\b(" + alternatives + ")\\b", Pattern.CASE_INSENSITIVE);
  }
}
