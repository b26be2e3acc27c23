package procrustes.internal.stats.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import procrustes.internal.stats.race.RaceRecord;
import procrustes.internal.stats.verdict.Verdict;

/** Real races in which the solver that looks best at first is not the whole answer. */
class UnlikeProblemsIT {
  @Test
  void noSolverIsDroppedBeforeItHasMetTheHardProblems() throws IOException {
    String spec =
        """
        problems:
          - {family: wopp, structure: 1, target: planted, size: {from: 30x3, to: 65x3, step: 5x0}}
          - {family: wopp, structure: [2, 3], size: 20x3}
        solvers: [{theta: [0, 0.1, 0.25], secant: euclidean}, {method: lbfgs}]
        seeds: {from: 1, to: 20}
        """;
    RaceRecord race = new MemoryFolder().tune(spec).judge().race().orElseThrow();
    assertThat(race.rounds()).allMatch(instances -> instances % 10 == 0);
    assertThat(race.solvers().get(0).label()).isEqualTo("lbfgs");
    assertThat(race.confirmation().leader()).isEqualTo("lbfgs");
  }

  @Test
  void aRaceSaysThatAnotherMethodFindsLowerMinima() throws IOException {
    String spec =
        """
        problems: [{family: wopp, structure: 2, size: 10x10}]
        solvers: [{method: [trust-region, lbfgs]}, {method: auto}]
        seeds: {from: 1, to: 40}
        """;
    Verdict verdict = new MemoryFolder().tune(spec).verdict();
    assertThat(verdict.headline()).startsWith("trust-region wins on cost");
    assertThat(verdict.reason()).contains("different local minima", "auto did on 30 of 30");
  }
}
