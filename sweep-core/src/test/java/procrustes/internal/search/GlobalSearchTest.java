package procrustes.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.testing.Fixtures.settings;

import org.junit.jupiter.api.Test;
import procrustes.Status;
import procrustes.internal.certify.ProofEffort;
import procrustes.internal.certify.ProofOptions;
import procrustes.internal.certify.Prover;
import procrustes.internal.certify.SharedBounds;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.ProcrustesInstance;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.method.Budget;
import procrustes.internal.method.MethodContext;
import procrustes.internal.method.Remark;
import procrustes.internal.solve.Outcome;
import procrustes.internal.solve.Pipeline;
import procrustes.internal.text.HeapLimit;
import procrustes.internal.wopp.ProcrustesSetup;
import procrustes.testing.Fixtures;

/** How {@code auto} spends its starts and its bounds, and what it says of them. */
class GlobalSearchTest {
  private static final ProcrustesInstance HARD = new WoppFamily(2, 12, 3, "gaussian").generate(1);

  private static Outcome search(String words, CertificateLevel level) {
    SolverConfig config = settings("method=auto " + words);
    return Pipeline.run(
        Fixtures.attempt(HARD.prepare(Kernel.VECTOR), HARD.start(), config, level, null));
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
    Error failure = new OutOfMemoryError("no room");
    Budget failing =
        new Budget(
            Double.POSITIVE_INFINITY,
            () -> {
              throw failure;
            },
            null);
    ProcrustesSetup setup = HARD.prepare(Kernel.VECTOR).setup();
    Prover prover =
        new Prover(
            new SharedBounds(setup.spectra()),
            new ProofOptions(
                ProofEffort.of(CertificateLevel.STRONG), 1e-6, false, HeapLimit.here(), failing));
    MethodContext context = Fixtures.context(12, 3, "method=auto restarts=1", null);
    Answer answer = new GlobalSearch(setup, prover, context, 1).run(HARD::start);
    assertThat(answer.result().reason()).isEqualTo(Status.CONVERGED);
    assertThat(answer.result().point().x().data)
        .isEqualTo(search("restarts=1", CertificateLevel.BASIC).x().data);
    assertThat(answer.certificate().gapBound()).isNaN();
    assertThat(answer.certificate().remarks()).containsExactly(new Remark.BoundFailed(failure));
  }
}
