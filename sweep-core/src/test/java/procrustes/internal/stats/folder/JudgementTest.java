package procrustes.internal.stats.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static procrustes.internal.stats.MadeUp.runs;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import procrustes.BadInputException;
import procrustes.internal.stats.MadeUp;
import procrustes.internal.stats.race.RaceRecord;
import procrustes.internal.stats.rank.Contest;
import procrustes.internal.stats.rank.Exclusion;
import procrustes.internal.stats.rank.PairedComparison;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Runs;
import procrustes.internal.stats.verdict.Verdict;

class JudgementTest {
  private static final String THETA_1 = "projected-gradient θ=1";
  private static final String THETAS = spec("[{theta: [0.25, 0.5, 0.75, 1]}]", 1, 40);

  private static final Runs VERSIONS =
      MadeUp.read(
          runs("p", 6, "lbfgs", seed -> 50 + seed),
          runs("p", 6, "mine #old", seed -> 10 + seed),
          runs("p", 6, "mine #new", seed -> 90 + seed));
  private static final History EDITED =
      new History(
          List.of(), null, Map.of("lbfgs", "L-BFGS"), Set.of("mine #old"), Set.of(), List.of());

  private static String spec(String solvers, int from, int to) {
    return """
        problems: [{family: wopp, structure: [2, 3], size: 6x2}]
        solvers: %s
        seeds: {from: %d, to: %d}
        """
        .formatted(solvers, from, to);
  }

  @Test
  void aFolderThatOnlyARaceFilledAnswersAsItsFinalsDid() throws IOException {
    Judgement judgement = new MemoryFolder().tune(THETAS).judge();
    RaceRecord.Confirmation finals = judgement.race().orElseThrow().confirmation();
    Contest pooled = judgement.study().pooled();

    assertThat(judgement.byRace()).isTrue();
    assertThat(judgement.verdict().leader()).contains(finals.leader());
    assertThat(judgement.verdict().sentences()).containsAll(finals.sentences().subList(0, 3));
    assertThat(judgement.verdict().ranking().instances()).isEqualTo(60);
    for (RaceRecord.Rival rival : finals.rivals()) {
      assertThat(pooled.duel(finals.leader(), rival.label(), Measure.WORK).orElseThrow().pHolm())
          .isEqualTo(rival.pValue());
    }
    assertThat(judgement.verdict().notCompared())
        .hasSize(2)
        .allMatch(other -> other.cause() == Exclusion.Cause.RACED);
  }

  @Test
  void aRaceSaysFirstWhatItGainedOverTheDefaults() throws IOException {
    Verdict verdict =
        new MemoryFolder().tune(spec("[{method: lbfgs, memory: [1, 2]}]", 1, 10)).verdict();
    assertThat(verdict.leader()).contains("lbfgs");
    verdict = new MemoryFolder().tune(spec("[{method: lbfgs, memory: [30, 40]}]", 1, 10)).verdict();
    assertThat(verdict.reasons().get(0))
        .matches(
            "It needed 0.\\d+ times the work of the defaults, lbfgs, and is shown to beat them .*");
  }

  @Test
  void anOldRaceDoesNotSpeakForNewSolvers() throws IOException {
    Judgement judgement =
        new MemoryFolder()
            .tune(THETAS)
            .run(spec("[{theta: 1}, {method: trust-region}]", 1, 40))
            .judge();
    assertThat(judgement.byRace()).isFalse();
    assertThat(judgement.verdict().leader()).contains("trust-region");
  }

  @Test
  void aRacesRowsDoNotShutOutALaterSolver() throws IOException {
    String race = spec("[{theta: [0.25, 0.5, 0.75, 1]}]", 1, 100);
    Verdict verdict =
        new MemoryFolder().tune(race).run(spec("[{theta: 1}, {method: lbfgs}]", 1, 20)).verdict();
    assertThat(verdict.ranking().solvers()).contains("lbfgs", THETA_1);
    assertThat(verdict.ranking().instances()).isGreaterThanOrEqualTo(20);
    assertThat(verdict.leader()).contains("lbfgs");
  }

  @Test
  void aNewSolverMeetsARacesLeaderOnTheRacesOwnSeedsIfThereAreNoOthers() throws IOException {
    Verdict verdict =
        new MemoryFolder().tune(THETAS).run(spec("[{method: lbfgs}]", 1, 3)).verdict();
    assertThat(verdict.ranking().solvers()).contains("lbfgs", THETA_1);
    assertThat(verdict.warnings()).anyMatch(warning -> warning.contains("overstate"));
  }

  @Test
  void aCompletedGridIsJudgedAsIfItHadNeverBeenRaced() throws IOException {
    String small = spec("[{theta: [0.5, 0.75, 1]}]", 1, 40);
    assertThat(new MemoryFolder().tune(small).run(small).verdict().sentences())
        .isEqualTo(new MemoryFolder().run(small).verdict().sentences());
  }

  @Test
  void aLaterLookIsHeldToAStricterLevelAndSaysSo() {
    Runs rows =
        MadeUp.read(
            runs("p", 20, "a", seed -> 100),
            runs("p", 20, "b", seed -> seed < 5 ? 90 : 110 + (seed < 9 ? -2 : 0)));
    Verdict once = Judgement.of(rows, looks(20), Question.DEFAULT).verdict();
    Verdict again = Judgement.of(rows, looks(10, 15, 20), Question.DEFAULT).verdict();
    assertThat(Judgement.of(rows, looks(3, 20, 10), Question.DEFAULT).verdict().sentences())
        .as("three seeds could show nothing, and the last spec added none")
        .isEqualTo(once.sentences());
    assertThat(again.warnings()).singleElement().asString().contains("look 3", "level of 0.00333");

    Runs close =
        MadeUp.read(
            runs("p", 12, "a", seed -> 100),
            runs("p", 12, "b", seed -> seed == 0 ? 80 : 101 + seed));
    assertThat(Judgement.of(close, looks(12), Question.DEFAULT).verdict().significant()).isTrue();
    assertThat(Judgement.of(close, looks(6, 12), Question.DEFAULT).verdict().significant())
        .isFalse();
  }

  private static History looks(int... seeds) {
    List<History.SpecGrid> specs =
        Arrays.stream(seeds)
            .mapToObj(
                count ->
                    new History.SpecGrid(
                        "", Set.of("a", "b"), LongStream.range(0, count).toArray(), null, false))
            .toList();
    return new History(specs, null, Map.of(), Set.of(), Set.of(), List.of());
  }

  @Test
  void aSupersededVersionLeavesTheVerdictAndItsCorrectionButCanBeCompared() {
    Judgement judgement = Judgement.of(VERSIONS, EDITED, Question.DEFAULT);
    assertThat(judgement.verdict().headline()).isEqualTo("L-BFGS wins.");
    assertThat(judgement.verdict().rankedNames()).containsExactly("L-BFGS", "mine #new");
    assertThat(judgement.verdict().warnings())
        .singleElement()
        .asString()
        .contains("mine #old (superseded");
    PairedComparison versions =
        judgement.study().pooled().duel("mine #new", "mine #old", Measure.WORK).orElseThrow();
    assertThat(versions.pairs()).isEqualTo(6);

    Verdict all = Judgement.of(VERSIONS, EDITED, new Question(List.of(), true, null)).verdict();
    assertThat(all.headline()).isEqualTo("No clear winner: mine #old leads.");
  }

  @Test
  void aSupersededObjectiveIsNotPooled() {
    Runs rows =
        MadeUp.read(
            runs("new", 8, "a", seed -> 50), runs("new", 8, "b", seed -> 60),
            runs("old", 8, "a", seed -> 500), runs("old", 8, "b", seed -> 60));
    History history = new History(List.of(), null, Map.of(), Set.of(), Set.of("old"), List.of());
    Judgement judgement = Judgement.of(rows, history, Question.DEFAULT);
    assertThat(judgement.verdict().headline()).isEqualTo("a wins.");
    assertThat(judgement.verdict().warnings())
        .singleElement()
        .asString()
        .startsWith("Left out: old");
    assertThat(judgement.study().classes()).hasSize(2);
    assertThat(Judgement.of(rows, history, new Question(List.of(), true, null)).verdict().leader())
        .contains("b");
  }

  @Test
  void aSelectionIsJudgedAloneAndSaysSo() {
    assertThat(select("L-BFGS", "mine").rankedNames()).containsExactly("L-BFGS", "mine #new");
    assertThat(select("#old", "#new").headline()).isEqualTo("mine #old wins.");
    assertThat(select("bfgs", "#new").warnings())
        .singleElement()
        .asString()
        .startsWith("This is a selection: 2 of 3 solvers.");
    assertThatThrownBy(() -> select("lbfgs", "optst"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("optst", "L-BFGS, mine #new");
  }

  @Test
  void solversThatARaceDroppedCanBeSelected() throws IOException {
    Verdict verdict = new MemoryFolder().tune(THETAS).judge("θ=0.75", "θ=0.5").verdict();
    assertThat(verdict.rankedNames()).hasSize(2);
    assertThat(verdict.warnings()).anyMatch(warning -> warning.contains("overstate"));
  }

  private static Verdict select(String... solvers) {
    return Judgement.of(VERSIONS, EDITED, new Question(List.of(solvers), false, null)).verdict();
  }
}
