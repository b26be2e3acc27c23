package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import procrustes.internal.stats.Ranking;
import procrustes.internal.stats.Standing;
import procrustes.internal.stats.Study;
import procrustes.internal.stats.Tally;
import procrustes.internal.stats.Verdict;
import procrustes.internal.stats.Words;
import procrustes.internal.text.Terminal;
import procrustes.internal.text.Units;
import procrustes.spark.report.ResultTables;
import procrustes.spark.store.Folder;
import procrustes.spark.store.Snapshot;

/** How a sweep ends: a table, then the verdict. It reads the folder itself, and needs no Spark. */
final class RunSummary {
  private static final int LEADERBOARD_ROWS = 10;

  private RunSummary() {}

  static void print(Folder folder, PrintWriter out, PrintWriter err) throws IOException {
    record Read(Study study, List<String> warnings) {}

    Read read =
        Snapshot.read(
            folder, snapshot -> new Read(ResultTables.of(snapshot).study(), snapshot.warnings()));
    read.warnings.forEach(err::println);
    print(read.study, Terminal.isPresent(), out, err);
  }

  /** A person gets a short leaderboard, unless there is nobody to rank. */
  static void print(Study study, boolean terminal, PrintWriter out, PrintWriter err) {
    Verdict verdict = Verdict.of(study);
    if (terminal && verdict.ranking().standings().size() > 1) {
      leaderboard(verdict.ranking(), out);
    } else {
      ClassTable.print(study, out);
    }
    out.flush();
    err.println();
    verdict.warnings().forEach(warning -> err.println(plain(warning)));
    err.println(plain(verdict.headline()));
    verdict.reasons().forEach(reason -> err.println("  " + plain(reason)));
    err.flush();
  }

  private static void leaderboard(Ranking ranking, PrintWriter out) {
    String ratio = ranking.measure().noun() + "/best";
    TextTable table = new TextTable("rank", "solver", "converged", ratio, "mean work", "mean time");
    List<Standing> standings = ranking.standings();
    for (Standing standing : standings.subList(0, Math.min(LEADERBOARD_ROWS, standings.size()))) {
      Tally tally = Tally.of(ranking.runs(standing.solver()));
      String converged = standing.converged() + " of " + ranking.instances();
      if (standing.rank() == Standing.UNRANKED) {
        table.add("-", standing.solver(), converged, "-", "-", "-");
      } else {
        table.add(
            standing.rank(),
            standing.solver(),
            converged,
            BigDecimal.valueOf(standing.ratio()).setScale(2, RoundingMode.HALF_EVEN),
            Math.round(tally.effort().work()),
            Units.time(tally.effort().seconds()));
      }
    }
    table.print(out);
    if (standings.size() > LEADERBOARD_ROWS) {
      out.println("(and " + Words.count(standings.size() - LEADERBOARD_ROWS, "more solver") + ")");
    }
  }

  /** A terminal would obey control characters in a user's label. */
  private static String plain(String sentence) {
    return sentence.replaceAll("\\p{Cc}", " ");
  }
}
