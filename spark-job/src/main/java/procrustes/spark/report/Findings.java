package procrustes.spark.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import procrustes.internal.stats.Study;
import procrustes.internal.stats.Verdict;

/** Everything that the report learns from a folder's tables. */
record Findings(
    Study study, Verdict verdict, RunDetails details, Selection selection, TraceReading traces) {
  static Findings of(ResultTables tables, ReportContext context) throws IOException {
    RunDetails details = new RunDetails();
    Study study = tables.study(RunDetails.COLUMNS, details::add);
    Verdict verdict = RaceFindings.verdict(study, context);
    Selection selection = Selection.of(study, verdict.ranking());
    TraceReading traces = new TraceReading(tables, study, details.traced(), selection);
    return new Findings(study, verdict, details, selection, traces);
  }

  /** One sentence for each way in which the page holds less than the views. */
  List<String> omissions() {
    List<String> notes = new ArrayList<>(selection.omissions());
    traces.omission().ifPresent(notes::add);
    return notes;
  }
}
