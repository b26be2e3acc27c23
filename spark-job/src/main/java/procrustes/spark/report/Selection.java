package procrustes.spark.report;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.internal.stats.folder.Judgement;
import procrustes.internal.stats.rank.Exclusion;
import procrustes.internal.stats.rank.ProblemClass;
import procrustes.internal.stats.rank.Ranking;
import procrustes.internal.stats.rank.Standing;
import procrustes.internal.stats.rank.Study;

/**
 * The solvers and classes that fit on a page of 5 MB.
 *
 * <p>The <em>listed</em> ones are in the leaderboards. The <em>charted</em> ones, a subset, also
 * have profiles, convergence curves and paired comparisons.
 *
 * @param solvers the listed ones: the best first, and then those that are not compared, in the
 *     order in which a race placed them
 * @param classes the listed ones
 * @param superseded old versions of solvers, which only the verdict names
 */
record Selection(
    List<String> solvers,
    List<ProblemClass> classes,
    int totalSolvers,
    List<ProblemClass> allClasses,
    Set<String> superseded) {
  private static final int LISTED_SOLVERS = 200;
  private static final int LISTED_CLASSES = 1000;
  private static final int LEADERBOARD_ROWS = 3000;
  private static final int CHARTED_SOLVERS = 32;
  private static final int CHARTED_CLASSES = 60;
  private static final int PAIRS = 5000;
  private static final int CURVES = 600;

  static Selection of(Judgement judgement) {
    Study study = judgement.study();
    Ranking ranking = judgement.verdict().ranking();
    Map<String, Integer> places = new HashMap<>();
    judgement
        .race()
        .ifPresent(race -> race.solvers().forEach(r -> places.put(r.label(), places.size())));
    Map<Boolean, List<String>> others =
        ranking.exclusions().stream()
            .collect(
                partitioningBy(
                    exclusion -> exclusion.cause() == Exclusion.Cause.SUPERSEDED,
                    mapping(Exclusion::solver, toList())));
    List<String> all =
        Stream.concat(
                ranking.standings().stream().map(Standing::solver),
                others.getOrDefault(false, List.of()).stream()
                    .sorted(
                        comparingInt((String solver) -> places.getOrDefault(solver, -1))
                            .thenComparingInt(solver -> -study.pooled().rows(solver).size())))
            .toList();
    List<String> solvers = all.subList(0, Math.min(LISTED_SOLVERS, all.size()));
    List<ProblemClass> classes = study.currentClasses();
    int listed = Math.min(LISTED_CLASSES, LEADERBOARD_ROWS / Math.max(1, solvers.size()));
    return new Selection(
        solvers,
        evenlySpaced(classes, listed),
        all.size(),
        classes,
        Set.copyOf(others.getOrDefault(true, List.of())));
  }

  /** At most so many of the elements, with the first and the last. */
  static <T> List<T> evenlySpaced(List<T> all, int most) {
    return evenlySpaced(all.size(), most).mapToObj(all::get).toList();
  }

  static IntStream evenlySpaced(int size, int most) {
    int count = Math.min(most, size);
    return IntStream.range(0, count).map(i -> (int) (i * (size - 1L) / Math.max(1, count - 1)));
  }

  int totalClasses() {
    return allClasses.size();
  }

  /** Files need not fit on a page, so they have every class unless there are thousands. */
  Selection forFiles() {
    return totalClasses() > LISTED_CLASSES
        ? this
        : new Selection(solvers, allClasses, totalSolvers, allClasses, superseded);
  }

  List<String> chartedSolvers() {
    return solvers.subList(0, Math.min(CHARTED_SOLVERS, solvers.size()));
  }

  List<ProblemClass> chartedClasses() {
    int charted = Math.max(2, chartedSolvers().size());
    int affordable = Math.min(CURVES / charted, PAIRS / (charted * (charted - 1) / 2));
    return evenlySpaced(classes, Math.min(CHARTED_CLASSES, affordable));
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
        totalClasses());
    note(
        notes, charts + " %,d of %,d classes one by one.", chartedClasses().size(), totalClasses());
    return notes;
  }

  private static void note(List<String> notes, String format, long shown, long total) {
    if (shown < total) {
      notes.add(String.format(Locale.ROOT, format, shown, total));
    }
  }
}
