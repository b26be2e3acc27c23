package procrustes.internal.stats.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.internal.stats.MadeUp.runs;
import static procrustes.internal.stats.MadeUp.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.Columns;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
import procrustes.internal.stats.MadeUp;
import procrustes.internal.stats.rank.PairedComparison;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.ObservationReader;

/** Ordinary sweeps on which it is easy to name a false winner. */
class ClaimsTest {
  @TempDir private Path folder;

  @Test
  void aSolverWithABudgetOfItsOwnMeetsItsRivals() throws IOException {
    Study study =
        sweep(
            """
            problems: [{family: wopp, structure: 1, size: [20x4, 40x8]}]
            solvers: [{theta: 1}, {method: optst}, {method: manton, max_seconds: 600}]
            seeds: {from: 1, to: 10}
            """);
    Verdict verdict = Verdict.of(study);

    assertThat(study.classes()).hasSize(2);
    assertThat(verdict.notCompared()).isEmpty();
    assertThat(verdict.ranking().standings().get(2).solver()).isEqualTo("manton");
    PairedComparison duel = study.pooled().duel("manton", "optst", Measure.WORK).orElseThrow();
    assertThat(duel.ratio()).isBetween(4.0, 6.0);
    assertThat(duel.significant()).isTrue();
    assertThat(verdict.sentences()).noneMatch(sentence -> sentence.contains("manton"));
  }

  @Test
  void oneInstanceUnderSixBudgetsIsOneInstance() throws IOException {
    Verdict verdict =
        Verdict.of(
            sweep(
                """
                problems: [{family: wopp, structure: 1, size: 20x4}]
                solvers: [{theta: 1}, {method: manton}]
                seeds: 1
                stop: {max_iterations: [1000, 2000, 3000, 4000, 5000, 6000]}
                """));

    assertThat(verdict.significant()).isFalse();
    assertThat(verdict.headline()).isEqualTo("No clear winner: projected-gradient θ=1 leads.");
    assertThat(String.join(" ", verdict.reasons()))
        .contains("On the 1 instance that both solved", "that takes 6. Add seeds.")
        .doesNotContain("fastest", "Time disagrees", "6 classes");
  }

  @Test
  void aTestThatPointsAwayFromTheRatioIsNoWin() {
    Study study =
        study(
            runs("p", 30, "A", seed -> seed < 3 ? 333 : 1010 + seed),
            runs("p", 30, "B", seed -> 1000));
    PairedComparison duel = study.pooled().duel("A", "B", Measure.WORK).orElseThrow();

    assertThat(duel.ratio()).isLessThan(1);
    assertThat(duel.pHolm()).isLessThan(0.05);
    assertThat(duel.significant()).isFalse();
    assertThat(Verdict.of(study).significant()).isFalse();
    assertThat(Verdict.of(study).reasons()).anyMatch(text -> text.contains("the other way"));
  }

  @Test
  void noiseIsNotTakenForSpeed() {
    Random noise = new Random(1);
    List<MadeUp> runs = new ArrayList<>();
    for (int budget = 1; budget <= 6; budget++) {
      for (MadeUp run : List.of(new MadeUp("p", 1, "A", 10), new MadeUp("p", 1, "B", 45))) {
        double least = run.text("solver").equals("A") ? 1.5e-3 : 0.5e-3;
        runs.add(
            run.with("max_iterations", 1000 * budget)
                .with("solve_seconds", least + 1e-3 * noise.nextDouble()));
      }
    }
    assertThat(Verdict.of(study(runs)).reasons())
        .anyMatch(reason -> reason.startsWith("Time does not confirm its lead:"));
    assertThat(Verdict.of(study(runs), Measure.SECONDS).significant()).isFalse();
  }

  @Test
  void solversWithStartsOfTheirOwnRepeatOneRunOnFixedData() throws IOException {
    Files.writeString(folder.resolve("A.csv"), "1,0,0\n0,2,0\n0,0,3\n");
    Files.writeString(folder.resolve("B.csv"), "4,1\n1,5\n2,2\n");
    String spec =
        """
        problems: [{family: files, a: A.csv, b: B.csv}]
        solvers: [{method: [optst, manton], start: %s}]
        seeds: {from: 1, to: 12}
        """;
    Verdict repeated = Verdict.of(sweep(spec.formatted("least-squares")));
    Verdict varied = Verdict.of(sweep(spec.formatted("random")));

    assertThat(repeated.significant()).isFalse();
    assertThat(repeated.reasons().get(1)).contains("(1 independent draw)");
    assertThat(varied.significant()).isTrue();
    assertThat(varied.warnings()).singleElement().asString().contains("speaks for 1 data set");
  }

  @Test
  void aToleranceThatHoldsAtTheStartIsPointedOut() throws IOException {
    Files.writeString(folder.resolve("A.csv"), "1e-5,0\n0,2e-5\n");
    Files.writeString(folder.resolve("B.csv"), "0,1e-5\n-2e-5,0\n");
    String spec = "problems: [{family: files, a: A.csv, b: B.csv}]\nseeds: [1, 2]\n";

    assertThat(Verdict.of(sweep(spec)).warnings())
        .singleElement()
        .asString()
        .contains("2 runs converged at the start", "stop: {relative_tolerance: 1e-9}");
    assertThat(Verdict.of(sweep(spec + "stop: {relative_tolerance: 1e-9}")).warnings()).isEmpty();
  }

  private Study sweep(String spec) throws IOException {
    Path file = Files.writeString(folder.resolve("spec.yaml"), "name: claim\n" + spec);
    Sweep sweep = SpecReader.read(file.toString(), FileSource.LOCAL, notice -> {});
    Runner runner = new Runner(sweep.recording(), "none", () -> false);
    ObservationReader reader = new ObservationReader();

    for (int i = 0; i < sweep.size(); i++) {
      RunResult result = runner.run(sweep.run(i));
      Map<String, Object> row = new HashMap<>();
      Columns.RUNS.forEach(column -> row.put(column.name(), column.value().apply(result)));
      // A test must not depend on the clock, which here would mostly measure the JIT.
      row.put("setup_seconds", 0.0);
      row.put("solve_seconds", 1e-5 * result.outcome().last().evaluations());
      row.remove("cpu_seconds");
      reader.read(row::get);
    }
    return Study.of(reader.runs());
  }
}
