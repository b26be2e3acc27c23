package procrustes.spark.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.race.RaceRecord;

/**
 * What a report says beyond the tables.
 *
 * @param name the sweep's name
 * @param specs the text of each resolved spec that has run in the folder
 * @param missingRuns runs that have no row yet; any makes the report partial
 * @param race the last that has finished in the folder
 */
public record ReportContext(
    String name, List<String> specs, long missingRuns, @Nullable RaceRecord race) {
  public ReportContext {
    specs = List.copyOf(specs);
  }
}
