package procrustes.spark.report;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.internal.stats.Exclusion;
import procrustes.internal.stats.ProblemClass;
import procrustes.internal.stats.Ranking;
import procrustes.internal.stats.Standing;
import procrustes.internal.stats.Study;

/**
 * The solvers and classes that fit on a page of 5 MB.
 *
 * <p>The <em>listed</em> ones are in the leaderboards. The <em>charted</em> ones, a subset, also
 * have profiles, convergence curves and paired comparisons.
 *
 * @param solvers the listed ones: the best first, and then those that are not compared
 * @param classes the listed ones
 */
record Selection(
    List<String> solvers, List<ProblemClass> classes, int totalSolvers, int totalClasses) {
  private static final int LISTED_SOLVERS = 200;
  private static final int LISTED_CLASSES = 1000;
  private static final int LEADERBOARD_ROWS = 6000;
  private static final int CHARTED_SOLVERS = 32;
  private static final int CHARTED_CLASSES = 60;
  private static final int PAIRS = 5000;
  private static final int CURVES = 600;
  private static final int CURVE_POINTS = 24_000;

  static Selection of(Study study, Ranking ranking) {
    List<String> solvers =
        Stream.concat(
                ranking.standings().stream().map(Standing::solver),
                ranking.exclusions().stream()
                    .map(Exclusion::solver)
                    .sorted(comparingInt(solver -> -study.pooled().rows(solver).size())))
            .limit(LISTED_SOLVERS)
            .toList();
    int classes = Math.min(LISTED_CLASSES, LEADERBOARD_ROWS / Math.max(1, solvers.size()));
    return new Selection(
        solvers,
        evenlySpaced(study.classes(), classes),
        study.pooled().solvers().size(),
        study.classes().size());
  }

  /** At most so many of the elements, with the first and the last. */
  static <T> List<T> evenlySpaced(List<T> all, int most) {
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) (i * (all.size() - 1L) / Math.max(1, count - 1))))
        .toList();
  }

  List<String> chartedSolvers() {
    return solvers.subList(0, Math.min(CHARTED_SOLVERS, solvers.size()));
  }

  List<ProblemClass> chartedClasses() {
    int charted = Math.max(2, chartedSolvers().size());
    int affordable = Math.min(CURVES / charted, PAIRS / (charted * (charted - 1) / 2));
    return evenlySpaced(classes, Math.min(CHARTED_CLASSES, affordable));
  }

  int pointsPerCurve() {
    return CURVE_POINTS / Math.max(1, chartedClasses().size() * chartedSolvers().size());
  }

  /** One sentence for each way in which the page holds less than the tables. */
  List<String> omissions() {
    List<String> notes = new ArrayList<>();
    String charts = "Profiles, curves and comparisons cover";
    note(notes, "Leaderboards list the best %,d of %,d solvers.", solvers.size(), totalSolvers);
    note(notes, charts + " the best %,d of %,d solvers.", chartedSolvers().size(), totalSolvers);
    note(
        notes,
        "Leaderboards list %,d of %,d classes, evenly spaced; “All classes” pools every one.",
        classes.size(),
        totalClasses);
    note(notes, charts + " %,d of %,d classes one by one.", chartedClasses().size(), totalClasses);
    return notes;
  }

  private static void note(List<String> notes, String format, long shown, long total) {
    if (shown < total) {
      notes.add(String.format(Locale.ROOT, format, shown, total));
    }
  }
}
