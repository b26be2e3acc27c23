package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import procrustes.internal.stats.folder.Judgement;
import procrustes.internal.stats.folder.Question;
import procrustes.internal.stats.rank.Ranking;
import procrustes.internal.stats.rank.Standing;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Runs;
import procrustes.internal.stats.rows.Tally;
import procrustes.internal.stats.verdict.Verdict;
import procrustes.internal.text.Terminal;
import procrustes.internal.text.Units;
import procrustes.spark.cli.console.TextTable;
import procrustes.spark.report.ResultTables;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.read.Snapshot;
import procrustes.spark.store.read.StoredHistory;

/** How a sweep ends: a table, then the verdict. It reads the folder itself, and needs no Spark. */
final class RunSummary {
  private static final int LEADERBOARD_ROWS = 10;

  private RunSummary() {}

  static void print(Folder folder, PrintWriter out, PrintWriter err) throws IOException {
    print(judge(folder, Question.DEFAULT, err), Terminal.isPresent(), out, err);
  }

  /** Reads a folder's answer, and warns of the files that are left out. */
  static Judgement judge(Folder folder, Question question, PrintWriter err) throws IOException {
    record Read(Runs runs, List<String> warnings) {}
    Read read =
        Snapshot.read(
            folder,
            snapshot -> new Read(ResultTables.of(snapshot).readRuns(), snapshot.warnings()));
    read.warnings.forEach(err::println);
    return Judgement.of(read.runs, StoredHistory.read(folder), question);
  }

  /** A person gets a short leaderboard, unless there is nobody to rank. */
  static void print(Judgement judgement, boolean terminal, PrintWriter out, PrintWriter err) {
    Study study = judgement.study();
    Verdict verdict = judgement.verdict();
    if (terminal && verdict.ranking().standings().size() > 1) {
      leaderboard(study, verdict.ranking(), out);
    } else {
      ClassTable.print(study, out);
    }
    out.flush();
    err.println();
    print(verdict, err);
  }

  static void print(Verdict verdict, PrintWriter err) {
    verdict.warnings().forEach(warning -> err.println(plain(warning)));
    err.println(plain(verdict.headline()));
    verdict.reasons().forEach(reason -> err.println("  " + plain(reason)));
    err.flush();
  }

  private static void leaderboard(Study study, Ranking ranking, PrintWriter out) {
    String ratio = ranking.measure().noun() + "/best";
    TextTable table = new TextTable("rank", "solver", "converged", ratio, "mean work", "mean time");
    List<Standing> standings = ranking.standings();
    for (Standing standing : standings.subList(0, Math.min(LEADERBOARD_ROWS, standings.size()))) {
      Tally tally = Tally.of(ranking.runs(standing.solver()));
      String converged = standing.converged() + " of " + ranking.instances();
      String name = study.name(standing.solver());
      if (standing.converged() == 0) {
        table.add(
            standing.rank() == Standing.UNRANKED ? "-" : standing.rank(),
            name,
            converged,
            "-",
            "-",
            "-");
      } else {
        table.add(
            standing.rank(),
            name,
            converged,
            BigDecimal.valueOf(standing.ratio()).setScale(2, RoundingMode.HALF_EVEN),
            Math.round(tally.effort().work()),
            Units.time(tally.effort().seconds()));
      }
    }
    table.print(out);
    if (standings.size() > LEADERBOARD_ROWS) {
      out.println("(and " + Units.count(standings.size() - LEADERBOARD_ROWS, "more solver") + ")");
    }
  }

  /** A terminal would obey control characters in a user's label. */
  private static String plain(String sentence) {
    return sentence.replaceAll("\\p{Cc}", " ");
  }
}
