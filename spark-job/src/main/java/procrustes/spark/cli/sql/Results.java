package procrustes.spark.cli.sql;

import java.io.PrintWriter;
import procrustes.internal.text.Units;
import procrustes.spark.store.read.Census;

/** What the commands that query a folder have in common. */
public final class Results {
  private Results() {}

  public static void warnIfPartial(Census census, PrintWriter err) {
    census.warnings().forEach(err::println);
    if (census.lacking() > 0) {
      err.println(
          "These results are partial: the folder still lacks "
              + Units.count(census.lacking(), "run")
              + ".");
    }
  }
}
