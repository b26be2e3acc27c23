package procrustes.internal.stats.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.internal.stats.MadeUp.all;
import static procrustes.internal.stats.MadeUp.runs;
import static procrustes.internal.stats.MadeUp.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import procrustes.internal.stats.MadeUp;
import procrustes.internal.stats.rank.Contest;
import procrustes.internal.stats.rank.Exclusion;
import procrustes.internal.stats.rank.Exclusion.Cause;
import procrustes.internal.stats.rank.PairedComparison;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Tally;

class VerdictTest {
  private static final List<MadeUp> QUICK = runs("p", 10, "quick", seed -> 50 + seed);
  private static final List<MadeUp> SLOW = runs("p", 10, "slow", seed -> 100 + 2 * seed);
  private static final List<MadeUp> QUICKEST = runs("p", 10, "odd", seed -> 5 + seed);

  @Test
  void aSignificantLeadIsAWin() {
    UnaryOperator<MadeUp> moved = run -> run.with("problem_id", "q");
    Verdict verdict = Verdict.of(study(QUICK, SLOW, all(QUICK, moved), all(SLOW, moved)));

    assertThat(verdict.significant()).isTrue();
    assertThat(verdict.leader()).contains("quick");
    assertThat(verdict.sentences())
        .containsExactly(
            "quick wins.",
            "It converged on 20 of 20 instances, as did the runner-up, slow.",
            "On the 20 instances that both solved (10 independent draws), it needed 0.5 times the"
                + " runner-up’s work (95% interval 0.5 to 0.5). That is significant after Holm’s"
                + " correction.",
            "It ranks first in 2 of 2 classes.",
            "It is also significantly the fastest.");
  }

  @Test
  void aWinnerMustBeatEveryRival() {
    Verdict verdict =
        Verdict.of(study(QUICK, SLOW, runs("p", 10, "erratic", seed -> seed < 4 ? 9000 : 20)));
    assertThat(verdict.headline()).isEqualTo("No clear winner: quick leads.");
    assertThat(verdict.reasons()).contains("It is not shown to beat erratic.");
  }

  @Test
  void aCheaperSolverThatFailsMoreDoesNotBeatItsRival() {
    assertThat(study(QUICK, SLOW).pooled().beats("quick", "slow", Measure.WORK)).isTrue();
    Contest contest = study(failing(QUICK, 1, "stalled"), SLOW).pooled();
    assertThat(contest.beats("quick", "slow", Measure.WORK)).isFalse();
    assertThat(contest.beats("slow", "quick", Measure.WORK)).isFalse();
  }

  @Test
  void equalSolversHaveNoLeader() {
    Verdict verdict = Verdict.of(study(QUICK, all(QUICK, run -> run.with("solver", "twin"))));
    assertThat(verdict.leader()).isEmpty();
    assertThat(verdict.headline()).isEqualTo("No clear winner: quick and twin tie.");
  }

  @Test
  void convergingMoreOftenNeedsATestToo() {
    Verdict once = Verdict.of(study(SLOW, failing(QUICK, 1, "stalled")));
    assertThat(once.headline()).isEqualTo("No clear winner: slow leads.");
    assertThat(once.reasons().get(0)).endsWith("That difference is not significant.");
    assertThat(once.reasons().get(1)).contains("2 times the runner-up’s work");

    assertThat(Verdict.of(study(SLOW, failing(QUICK, 8, "stalled"))).headline())
        .isEqualTo("slow wins, because it converges most often.");
  }

  @Test
  void errorsAreNotFailures() {
    Verdict verdict = Verdict.of(study(SLOW, failing(QUICK, 3, "error")));
    assertThat(verdict.headline()).isEqualTo("quick wins.");
    assertThat(verdict.ranking().instances()).isEqualTo(7);
    assertThat(verdict.warnings())
        .singleElement()
        .asString()
        .startsWith("3 runs ended in an error");
  }

  @Test
  void aSolversOwnErrorIsItsFailure() {
    List<MadeUp> diverging = failing(QUICK, 8, "error");
    Verdict own = Verdict.of(study(SLOW, all(diverging, run -> run.with("fault", "solver"))));
    assertThat(own.headline()).isEqualTo("slow wins, because it converges most often.");
    assertThat(own.warnings()).singleElement().asString().endsWith("quick on 8 of 10 instances.");
    for (String fault : List.of("machine", "objective")) {
      Verdict other = Verdict.of(study(SLOW, all(diverging, run -> run.with("fault", fault))));
      assertThat(other.leader()).contains("quick");
      assertThat(other.ranking().instances()).isEqualTo(2);
    }
  }

  @Test
  void aMethodThatReadsTheDataBeatsABlackBoxOnlyIfTimeAgrees() {
    List<MadeUp> reader = all(QUICK, run -> run.with("reads_data", true));
    Verdict faster = Verdict.of(study(reader, SLOW));
    assertThat(faster.significant()).isTrue();
    assertThat(faster.warnings()).singleElement().asString().contains("quick read A, B and C");

    List<MadeUp> noFaster = all(reader, run -> run.with("setup_seconds", run.get("solve_seconds")));
    Verdict unlike = Verdict.of(study(noFaster, SLOW));
    assertThat(unlike.headline()).isEqualTo("No clear winner: quick leads.");
    assertThat(unlike.reason()).contains("That is no win over slow");

    Verdict alike = Verdict.of(study(noFaster, all(SLOW, run -> run.with("reads_data", true))));
    assertThat(alike.significant()).isTrue();
    assertThat(alike.warnings()).isEmpty();
  }

  @Test
  void rowsOfEarlierReleasesShowByTheirMethodThatItReadTheData() {
    List<MadeUp> old = all(QUICK, run -> run.with("method", "trust-region").with("p", 4));
    assertThat(study(old).pooled().readsData("quick")).isTrue();
    assertThat(study(all(old, run -> run.with("p", null))).pooled().readsData("quick")).isFalse();
    assertThat(study(all(old, run -> run.with("reads_data", false))).pooled().readsData("quick"))
        .isFalse();
  }

  @Test
  void twinsOnABusyMachineDoNotDifferInTime() {
    List<MadeUp> first = runs("p", 300, "first", seed -> 100);
    List<MadeUp> waiting =
        all(
            runs("p", 300, "second", seed -> 100),
            run ->
                run.with("cpu_seconds", 0.1)
                    .with("setup_seconds", run.whole("seed") % 10 == 0 ? 0.5 : 0));
    Study study = study(first, waiting);
    PairedComparison duel = study.pooled().duel("first", "second", Measure.SECONDS).orElseThrow();
    assertThat(duel.pHolm()).isLessThan(1e-6);
    assertThat(duel.doubt()).isEqualTo(PairedComparison.Doubt.DISTURBED);
    assertThat(Verdict.of(study, Measure.SECONDS).significant()).isFalse();
    assertThat(Verdict.of(study).reason())
        .contains("Times were disturbed: 30 of 600 runs")
        .doesNotContain("fastest");

    List<MadeUp> slower = all(waiting, run -> run.with("solve_seconds", 0.14));
    assertThat(Verdict.of(study(first, slower), Measure.SECONDS).significant()).isTrue();
  }

  @Test
  void aSmallDifferenceInTimeIsNotTrusted() {
    Study study =
        study(runs("p", 300, "first", seed -> 100), runs("p", 300, "second", seed -> 105));
    assertThat(Verdict.of(study).significant()).isTrue();
    Verdict byTime = Verdict.of(study, Measure.SECONDS);
    assertThat(byTime.significant()).isFalse();
    assertThat(byTime.reason()).contains("too small to trust");
  }

  @Test
  void theHeadlineSaysWhenTheWinnerDependsOnTheProblem() {
    List<MadeUp> runs = new ArrayList<>();
    for (String problem : List.of("a", "b", "c", "d")) {
      runs.addAll(runs(problem, 10, "usual", seed -> 100 + seed));
      runs.addAll(runs(problem, 10, "special", seed -> problem.equals("a") ? 5 : 130));
    }
    Verdict verdict = Verdict.of(study(runs));
    assertThat(verdict.headline())
        .isEqualTo("special wins, but only overall: the best solver depends on the problem.");
    assertThat(verdict.reasons()).contains("It ranks first in 1 of 4 classes, and usual in 3.");
  }

  @Test
  void whereNothingConvergesTheLowerObjectiveRanksFirst() {
    Verdict verdict =
        Verdict.of(
            study(
                failing(
                    all(QUICK, run -> run.with("objective", run.whole("seed") == 0 ? -1e9 : 101)),
                    10,
                    "stalled"),
                failing(SLOW, 10, "max_iterations"),
                failing(
                    all(QUICKEST, run -> run.with("objective", 0).with("feasibility", 1)),
                    10,
                    "stalled")));
    assertThat(verdict.rankedNames()).containsExactly("slow", "quick");
    assertThat(verdict.significant()).isFalse();
    assertThat(verdict.reason())
        .startsWith("No run converged. By the F that they reached, the order is slow, quick.");
  }

  @Test
  void aSolverThatCannotBeComparedIsNamedAndTheRestAreRanked() {
    assertExcluded(Cause.TOLERANCE, all(QUICKEST, run -> run.with("tolerance", 1e-2)));
    assertExcluded(Cause.TOLERANCE, all(QUICKEST, run -> run.with("relative_tolerance", 1e-2)));
    assertExcluded(Cause.TOLERANCE, all(QUICKEST, run -> run.with("feasibility_tolerance", 1e-3)));
    assertExcluded(Cause.ROTATION, all(QUICKEST, run -> run.with("rotation", true)));
    assertExcluded(Cause.UNCOUNTED, all(QUICKEST, run -> run.with("uncounted", true)));
    assertExcluded(Cause.FEW_INSTANCES, QUICKEST.subList(0, 4));
    assertExcluded(Cause.FEW_INSTANCES, runs("q", 99, "odd", seed -> 1));
    assertExcluded(Cause.ERRORS, failing(QUICKEST, 10, "error"));
    assertExcluded(
        Cause.CUT_SHORT,
        all(QUICKEST, run -> run.with("work_cap", run.whole("seed") == 9 ? 14 : null)));
  }

  @Test
  void aSolverIsRankedOnlyOnWhatAllRan() {
    List<MadeUp> hardToo = runs("hard", 10, "quick", seed -> 1e6);
    Verdict verdict = Verdict.of(study(QUICK, SLOW, failing(hardToo, 10, "stalled")));
    assertThat(verdict.headline()).isEqualTo("quick wins.");
    assertThat(verdict.ranking().instances()).isEqualTo(10);
  }

  @Test
  void uncountedSolversAloneAreComparedByTime() {
    Verdict verdict = Verdict.of(study(SLOW, all(QUICK, run -> run.with("uncounted", true))));
    assertThat(verdict.headline()).isEqualTo("quick wins on time.");
    assertThat(verdict.notCompared()).isEmpty();
  }

  @Test
  void aUsersSolverThatReportsNoIterationsCannotWinByThem() {
    Study study = study(QUICK, all(SLOW, run -> run.with("code_hash", "1a").with("iterations", 0)));
    assertThat(Verdict.of(study, Measure.ITERATIONS).notCompared())
        .containsExactly(new Exclusion("slow", Cause.NO_ITERATIONS));
    assertThat(Verdict.of(study).headline()).isEqualTo("quick wins.");
  }

  @Test
  void workThatIsNotCountedShowsInTheTime() {
    Verdict verdict = Verdict.of(study(SLOW, all(QUICK, run -> run.with("setup_seconds", 1))));
    assertThat(verdict.headline()).isEqualTo("quick wins on work.");
    assertThat(verdict.reasons()).anyMatch(reason -> reason.startsWith("Time disagrees"));
  }

  @Test
  void aWinnerThatEndsInWorseMinimaIsSaidTo() {
    List<MadeUp> hasty =
        all(QUICK, run -> run.with("objective", run.whole("seed") < 4 ? 100 : 101));
    Verdict verdict = Verdict.of(study(hasty, SLOW));
    assertThat(verdict.headline()).isEqualTo("quick wins on cost.");
    assertThat(verdict.reasons())
        .contains(
            "Solvers ended in different local minima. It reached the lowest one seen on 4 of 10"
                + " instances; slow did on 10 of 10 instances. Cost is all that is judged here, not the minimum.");
  }

  @Test
  void seedsThatChangeNothingAndClassesThatShareASeedAreOneDraw() {
    UnaryOperator<MadeUp> fixed = run -> run.with("family", "laplacian");
    Verdict repeated = Verdict.of(study(all(QUICK, fixed), all(SLOW, fixed)));
    assertThat(repeated.significant()).isFalse();
    assertThat(repeated.reasons()).anyMatch(reason -> reason.endsWith("Add problems."));

    UnaryOperator<MadeUp> spread = run -> run.with("problem_id", run.text("seed")).with("seed", 1);
    assertThat(Verdict.of(study(all(QUICK, spread), all(SLOW, spread))).significant()).isFalse();

    UnaryOperator<MadeUp> dataSets = run -> spread.apply(run).with("family", "files");
    assertThat(Verdict.of(study(all(QUICK, dataSets), all(SLOW, dataSets))).significant()).isTrue();
  }

  @Test
  void theMembersOfAGeneratedFamilyThatShareAStartAreOneDraw() {
    for (int seeds = 1; seeds <= 2; seeds++) {
      List<MadeUp> runs = new ArrayList<>();
      for (int alpha = 1; alpha <= 10; alpha++) {
        runs.addAll(runs("alpha" + alpha, seeds, "quick", seed -> 50 + seed));
        runs.addAll(runs("alpha" + alpha, seeds, "slow", seed -> 100 + seed));
      }
      Study study = study(all(runs, run -> run.with("family", "kohn-sham").with("dataset", null)));
      assertThat(study.pooled().duel("quick", "slow", Measure.WORK).orElseThrow().draws())
          .isEqualTo(seeds);
      assertThat(Verdict.of(study).significant()).isFalse();
      assertThat(Verdict.of(study).reasons()).anyMatch(reason -> reason.endsWith("Add seeds."));
    }
  }

  @Test
  void aCappedRunEntersNoMeanAndIsNotCertified() {
    List<MadeUp> capped = all(QUICK, run -> run.with("work_cap", 50).with("certified", true));
    Tally tally = Tally.of(study(capped).runs());
    assertThat(List.of(tally.converged(), tally.certified(), tally.proven())).containsOnly(0L);
    assertThat(tally.effort().evaluations()).isNaN();
  }

  @Test
  void aMeanGapNeedsABoundForEveryRun() {
    List<MadeUp> bounded = all(QUICK, run -> run.with("gap_bound", 25));
    assertThat(Tally.of(study(bounded).runs()).gap()).isEqualTo(0.25);
    assertThat(Tally.of(study(bounded, SLOW).runs()).gap()).isNaN();
  }

  @Test
  void aToleranceThatNobodyReachesGivesWayToOneThatIsReached() {
    UnaryOperator<MadeUp> strict = run -> run.with("tolerance", 1e-30).with("status", "stalled");
    assertThat(Verdict.of(study(QUICK, SLOW, all(QUICK, strict), all(SLOW, strict))).headline())
        .isEqualTo("quick wins.");
  }

  @Test
  void mixedBuildsAndSmallerBudgetsAreWarnedOf() {
    List<MadeUp> mixed =
        all(SLOW, run -> run.with("version", "0.1.0").with("kernel", "k" + run.whole("seed") % 2));
    assertThat(Verdict.of(study(mixed)).warnings())
        .singleElement()
        .asString()
        .startsWith("The rows of slow come from several versions or kernels (0.1.0 on k0, 0.1.0");

    List<MadeUp> pinched =
        all(failing(QUICK, 2, "max_iterations"), run -> run.with("max_iterations", 55));
    assertThat(Verdict.of(study(SLOW, pinched)).warnings())
        .containsExactly("quick ran out of a smaller budget than a rival had.");
  }

  @Test
  void beyondAHundredSolversTheCorrectionIsBonferronis() {
    List<MadeUp> runs = new ArrayList<>();
    for (int solver = 1; solver <= 101; solver++) {
      int work = solver;
      runs.addAll(runs("p", 20, "s" + solver, seed -> work));
    }
    PairedComparison duel = study(runs).pooled().duel("s1", "s2", Measure.WORK).orElseThrow();
    assertThat(duel.pHolm()).isEqualTo(5050 * Math.pow(2, -19));
  }

  @Test
  void withoutAContestNobodyWins() {
    assertThat(Verdict.of(study()).headline()).isEqualTo("No run has finished yet.");
    assertThat(Verdict.of(study(QUICK)).headline()).startsWith("Only quick ran");
    assertThat(Verdict.of(study(QUICK)).leader()).isEmpty();
    assertThat(
            Verdict.of(study(failing(QUICK, 10, "stalled"), failing(SLOW, 10, "error"))).headline())
        .isEqualTo("No run converged.");
    assertThat(Verdict.of(study(SLOW, all(QUICK, run -> run.with("tolerance", 1)))).sentences())
        .containsExactly(
            "No two solvers can be compared.", "Not compared: quick (another tolerance).");
  }

  private static void assertExcluded(Cause cause, List<MadeUp> odd) {
    Verdict verdict = Verdict.of(study(QUICK, SLOW, odd));
    assertThat(verdict.notCompared()).containsExactly(new Exclusion("odd", cause));
    assertThat(verdict.warnings()).contains("Not compared: odd (" + cause.words() + ").");
    assertThat(verdict.leader()).contains("quick");
    assertThat(verdict.significant()).isTrue();
    assertThat(verdict.ranking().instances()).isEqualTo(10);
  }

  private static List<MadeUp> failing(List<MadeUp> runs, int count, String status) {
    return all(runs, run -> run.whole("seed") < count ? run.with("status", status) : run);
  }
}
