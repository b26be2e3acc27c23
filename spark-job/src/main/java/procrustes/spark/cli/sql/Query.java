package procrustes.spark.cli.sql;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import procrustes.BadInputException;
import procrustes.internal.stats.folder.History;
import procrustes.spark.views.Views;

/** A user's SQL statement, whose mistakes are reported as bad input. */
public final class Query {
  private static final Pattern LINE = Pattern.compile("line ([0-9]+),? pos(?:ition)? [0-9]+");

  /** SQLSTATE's class for faults in the data, such as a division by zero or a bad cast. */
  private static final String DATA_EXCEPTION = "22";

  /** How a result is written. */
  public enum Format {
    TABLE,
    CSV,
    JSON
  }

  private final String source;
  private final String text;

  public Query(String source, String text) {
    if (text.isBlank()) {
      throw new BadInputException(source + ": is empty");
    }
    this.source = source;
    this.text = text;
  }

  void print(SparkSession spark, History history, Format format, PrintWriter out)
      throws IOException {
    try {
      Views.defineFor(spark, history, text);
      Dataset<Row> result = spark.sql(text);
      if (result.columns().length == 0) {
        return; // A command such as CREATE VIEW, which has run by now.
      }
      switch (format) {
        case TABLE -> QueryOutput.table(result, out);
        case CSV -> QueryOutput.csv(result, out);
        case JSON -> QueryOutput.json(result, out);
      }
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (isMistake(cause)) {
          throw new BadInputException(describe(String.valueOf(cause.getMessage())), e);
        }
      }
      throw e;
    }
  }

  private static boolean isMistake(Throwable cause) {
    return cause instanceof AnalysisException
        || (cause instanceof SparkThrowable spark
            && String.valueOf(spark.getSqlState()).startsWith(DATA_EXCEPTION));
  }

  /** Keeps the sentence, and drops the query plan that follows it. */
  private String describe(String message) {
    Matcher line = LINE.matcher(message);
    return source
        + (line.find() ? ":" + line.group(1) : "")
        + ": "
        + message.strip().lines().findFirst().orElse("").replaceFirst(" ?SQLSTATE: .*", "");
  }
}
