package procrustes.spark.report;

import java.util.List;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.folder.Question;

/**
 * What a report says beyond the tables.
 *
 * @param name the sweep's name
 * @param specs the text of each resolved spec that has run in the folder
 * @param missingRuns runs that have no row yet; any makes the report partial
 * @param history how the folder was filled
 * @param question the solvers and the measure that were asked for
 */
public record ReportContext(
    String name, List<String> specs, long missingRuns, History history, Question question) {
  public ReportContext {
    specs = List.copyOf(specs);
  }

  boolean isSelection() {
    return !question.solvers().isEmpty();
  }
}
