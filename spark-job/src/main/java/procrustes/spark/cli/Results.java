package procrustes.spark.cli;

import java.io.PrintWriter;
import procrustes.internal.text.Units;
import procrustes.spark.store.Census;

/** What the commands that query a folder have in common. */
final class Results {
  private Results() {}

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
