package procrustes.spark.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import procrustes.internal.stats.folder.Judgement;
import procrustes.internal.stats.rank.ProblemClass;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Runs;
import procrustes.internal.stats.verdict.Verdict;

/** Everything that the report learns from a folder's tables. */
record Findings(Judgement judgement, RunDetails details, Selection selection, TraceReading traces) {
  /** For {@code figures}, it holds the traces of more classes than a page can show. */
  static Findings of(ResultTables tables, ReportContext context, boolean figures)
      throws IOException {
    RunDetails details = new RunDetails();
    Runs runs = tables.readRuns(RunDetails.COLUMNS, details::add);
    Judgement judgement = Judgement.of(runs, context.history(), context.question());
    Selection selection = Selection.of(judgement);
    List<ProblemClass> drawn =
        figures ? selection.forFiles().classes() : selection.chartedClasses();
    TraceReading traces =
        new TraceReading(tables, judgement.study(), details, selection.chartedSolvers(), drawn);
    return new Findings(judgement, details, selection, traces);
  }

  Study study() {
    return judgement.study();
  }

  Verdict verdict() {
    return judgement.verdict();
  }

  /** One sentence for each way in which the page holds less than the views. */
  List<String> omissions() {
    List<String> notes = new ArrayList<>(selection.omissions());
    traces.omission().ifPresent(notes::add);
    details.omission().ifPresent(notes::add);
    return notes;
  }
}
