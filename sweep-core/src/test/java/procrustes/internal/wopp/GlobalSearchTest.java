package procrustes.internal.wopp;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.testing.Fixtures.settings;

import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import procrustes.Status;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.ProcrustesInstance;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.linalg.Kernel;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.Outcome;

/** How {@code auto} spends its starts and its bounds, and what it says of them. */
class GlobalSearchTest {
  private static final ProcrustesInstance HARD = new WoppFamily(2, 12, 3, "gaussian").generate(1);

  private static Outcome search(String words, CertificateLevel level, BooleanSupplier cancelled) {
    SolverConfig config = settings("method=auto " + words);
    return new Attempt(
            GlobalSearch.TYPE,
            config,
            HARD.prepare(Kernel.VECTOR),
            HARD.start(),
            1,
            level,
            new Monitor(config, null, cancelled))
        .run();
  }

  private static Outcome search(String words, CertificateLevel level) {
    return search(words, level, () -> false);
  }

  @Test
  void namesTheGapItsBoundAndTheOptionThatNarrowsIt() {
    assertThat(search("restarts=3", CertificateLevel.BASIC).message())
        .matches(
            "Not proven global: F is at most \\S+ \\([\\d.]+% of F\\) above the minimum, by the"
                + " diagonal bound\\. .* Saw \\d+ distinct minim(um|a) from 8 starts\\.")
        .contains("--certificate strong", "record: {certificate: strong}");
  }

  @Test
  void theStrongBoundComesBeforeTheRestarts() {
    Outcome outcome = search("restarts=1000", CertificateLevel.STRONG);
    assertThat(outcome.certificate().certified()).isTrue();
    assertThat(outcome.message())
        .matches("Proven global: .* by the (full|columns) bound\\. Saw .* from [56] starts\\.");
  }

  @Test
  void theResultDoesNotDependOnWhetherItsCertificateIsRecorded() {
    assertThat(search("restarts=3", CertificateLevel.NONE).x().data)
        .isEqualTo(search("restarts=3", CertificateLevel.BASIC).x().data);
  }

  @Test
  void saysWhenABudgetCutsTheSearchAfterAMinimumWasFound() {
    Outcome whole = search("restarts=4", CertificateLevel.BASIC);
    long needed = whole.last().iteration();
    Outcome cut = search("restarts=4 max_iterations=" + (needed - 1), CertificateLevel.BASIC);
    assertThat(cut.status()).isEqualTo(Status.CONVERGED);
    assertThat(cut.message()).contains("cut short by max_iterations");
    assertThat(whole.message()).doesNotContain("cut short");
    assertThat(search("max_seconds=1e-9", CertificateLevel.BASIC).message())
        .contains("cut short by max_seconds");
  }

  @Test
  void aBoundThatFailsDoesNotCostTheResult() {
    // The bounds ask whether the run is cancelled, which gives a way to make them fail.
    BooleanSupplier failsInCertificates =
        () -> {
          if (StackWalker.getInstance()
              .walk(frames -> frames.anyMatch(f -> f.getClassName().endsWith("SearchProof")))) {
            throw new OutOfMemoryError("no room");
          }
          return false;
        };
    Outcome outcome = search("restarts=1", CertificateLevel.STRONG, failsInCertificates);
    assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
    assertThat(outcome.x().data).isEqualTo(search("restarts=1", CertificateLevel.BASIC).x().data);
    assertThat(outcome.certificate().gapBound()).isNaN();
    assertThat(outcome.message()).contains("Not proven global", "no room");
  }
}
