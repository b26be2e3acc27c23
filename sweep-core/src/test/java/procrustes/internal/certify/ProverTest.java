package procrustes.internal.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ejml.dense.row.NormOps_DDRM.normF;
import static procrustes.testing.Fixtures.matrix;
import static procrustes.testing.Fixtures.objective;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.scaled;
import static procrustes.testing.Fixtures.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.Status;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.method.Remark;
import procrustes.internal.solve.Outcome;
import procrustes.internal.solve.Pipeline;
import procrustes.internal.solve.ProcrustesProblem;
import procrustes.internal.stiefel.Point;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.testing.Fixtures;

/** The certificate of a point, against exhaustive search and on cases with known answers. */
class ProverTest {
  @Test
  void noBoundIsTooSmallAndNoCertificateIsFalse() {
    Random random = new Random(11);
    int certified = 0;
    int localOnly = 0;
    int autoMissed = 0;
    for (int trial = 0; trial < 300; trial++) {
      int m = Exhaustive.SHAPES[trial % Exhaustive.SHAPES.length][0];
      int n = Exhaustive.SHAPES[trial % Exhaustive.SHAPES.length][1];
      ProcrustesData problem = BoundFixtures.ofOneScale(m, n, random).problem();
      DMatrixRMaj global = Exhaustive.minimiser(problem);
      double minimum = Exhaustive.attained(problem, global);
      double size =
          objective(problem, new DMatrixRMaj(m, n)) + objective(problem, scaled(-1, global));
      // With B = 0 and a singular A, F and that size are nothing but the residual's rounding.
      double noise = 1e-14 * normF((DMatrixRMaj) problem.a()) * normF(problem.c());
      String tolerance = " tolerance=" + size * Math.pow(10, -3 - random.nextInt(10));

      for (String method :
          List.of(
              "max_iterations=0",
              "max_iterations=3",
              "method=trust-region",
              "theta=1 max_iterations=300",
              "method=auto")) {
        Outcome outcome = solve(problem, orthonormal(m, n, random), method + tolerance);
        // The search's minimum is attained, so it is at least F*: the true gap is at least this.
        double gap = outcome.last().objective() - minimum;
        assertThat(outcome.certificate().gapBound())
            .as("trial %d", trial)
            .isGreaterThanOrEqualTo(gap);
        if (outcome.certificate().certified()) {
          assertThat(gap).isLessThanOrEqualTo(1e-6 * minimum + 1e-11 * size + noise * noise);
          certified++;
        }
        localOnly += outcome.status() == Status.CONVERGED && gap > 1e-3 * size ? 1 : 0;
      }
      Outcome auto =
          solve(problem, orthonormal(m, n, random), "method=auto tolerance=" + 1e-11 * size);
      autoMissed += auto.last().objective() > minimum + 1e-9 * size ? 1 : 0;
    }
    assertThat(certified).as("certificates that were put to the test").isGreaterThan(200);
    assertThat(localOnly).as("local minima that were put to the test").isGreaterThan(30);
    assertThat(autoMissed).as("global minima that auto missed").isZero();
  }

  @Test
  void noCertifiedPointExceedsItsAllowanceWhateverTheScalesOfRowsAndColumns() {
    Random random = new Random(12);
    int certified = 0;
    int hidden = 0;
    for (int trial = 0; trial < 400; trial++) {
      int m = Exhaustive.SHAPES[trial % Exhaustive.SHAPES.length][0];
      int n = Exhaustive.SHAPES[trial % Exhaustive.SHAPES.length][1];
      BoundFixtures.Case made = BoundFixtures.ofManyScales(m, n, random);
      ProcrustesData problem = made.problem();
      double size = objective(problem, new DMatrixRMaj(m, n));
      String limits = " max_iterations=40 relative_tolerance=1e-" + (6 + random.nextInt(9));
      ProcrustesProblem setup = new ProcrustesProblem(problem, Kernel.VECTOR);
      List<Outcome> outcomes = new ArrayList<>();
      outcomes.add(
          Pipeline.run(
              Fixtures.attempt(
                  setup,
                  CommonOps_DDRM.identity(m, n),
                  Fixtures.settings("method=auto" + limits),
                  CertificateLevel.STRONG,
                  null)));
      DMatrixRMaj mirrored = made.planted().copy();
      CommonOps_DDRM.scaleRow(-1, mirrored, random.nextInt(m));
      for (DMatrixRMaj start : List.of(mirrored, orthonormal(m, n, random))) {
        outcomes.add(
            Pipeline.run(Fixtures.attempt(setup, start, "method=trust-region" + limits, null)));
      }
      double minimum = Exhaustive.attained(problem, Exhaustive.minimiser(problem));
      minimum = Math.min(minimum, Exhaustive.attained(problem, made.planted()));
      for (Outcome outcome : outcomes) {
        minimum = Math.min(minimum, Exhaustive.attained(problem, outcome.x()));
      }

      for (Outcome outcome : outcomes) {
        Certificate certificate = outcome.certificate();
        double gap = outcome.last().objective() - minimum;
        assertThat(certificate.gapBound()).as("trial %d", trial).isGreaterThanOrEqualTo(gap);
        if (certificate.certified()) {
          assertThat(gap).as("trial %d", trial).isLessThanOrEqualTo(certificate.allowance());
          certified++;
        } else {
          hidden += gap > 1e-3 * minimum && gap < 1e-12 * size ? 1 : 0;
        }
      }
    }
    assertThat(certified).as("certificates that were put to the test").isGreaterThan(300);
    assertThat(hidden).as("bad points that the largest scale would hide").isGreaterThan(50);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 10})
  void aLocalMinimumIsNotCertifiedBesideAColumnOfAnySize(double unfit) {
    for (double large = 1e2; large < 1e13; large *= 10) {
      ProcrustesData problem =
          ProcrustesData.withDefaults(
              matrix(3, 2, large, 0, 0, 1, 0, 0),
              matrix(3, 1, 0.6 * large, 0.8, unfit),
              null,
              null);
      Outcome outcome = solve(problem, matrix(2, 1, 0.6, -0.8), "method=trust-region");
      assertThat(outcome.last().objective()).isGreaterThan(unfit * unfit / 2 + 1.27);
      assertThat(outcome.certificate().certified()).as("at %g", large).isFalse();
      assertThat(outcome.certificate().gapBound()).isGreaterThan(1.27);
    }
  }

  @Test
  void columnsOfVeryDifferentScaleAreCertifiedOnlyAtTheMinimum() {
    DMatrixRMaj a =
        matrix(
            6, 4, 2.1e12, 6e7, 82.5, 0.7, 3.9e11, 5.4e6, 83.1, 1.9, 5.2e10, 3.1e7, 64.2, 5.6,
            1.4e12, 1.3e8, 75, 2.1, 2.7e11, 1.9e7, 80.2, 1.1, 9.5e10, 5.3e7, 66.7, 4.8);
    DMatrixRMaj x = matrix(4, 2, 0.6, 0, 0, 0.6, 0.8, 0, 0, 0.8);
    ProcrustesData problem = ProcrustesData.withDefaults(a, product(a, x), null, null);
    String asItIs = "max_iterations=0 relative_tolerance=1e-12";
    Certificate atMinimum = solve(problem, x, asItIs).certificate();
    assertThat(atMinimum.certified()).isTrue();
    assertThat(atMinimum.allowance()).isLessThan(1e-3);

    for (int row = 2; row < 4; row++) {
      DMatrixRMaj mirrored = x.copy();
      CommonOps_DDRM.scaleRow(-1, mirrored, row);
      assertThat(solve(problem, mirrored, asItIs).certificate().certified()).isFalse();
    }
  }

  @Test
  void aStartThatMeetsTheToleranceOnlyByItsSmallUnitsIsNotCertified() {
    DMatrixRMaj a = matrix(3, 2, 1e-5, 0, 0, 2e-5, 1e-5, 1e-5);
    ProcrustesData problem =
        ProcrustesData.withDefaults(a, product(a, matrix(2, 2, 0, 1, -1, 0)), null, null);
    Outcome outcome = solve(problem, matrix(2, 2, 0.28, 0.96, -0.96, 0.28), "tolerance=1e-6");
    assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
    assertThat(outcome.certificate().certified()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void plantedRunsAreCertifiedAtTheDefaultTolerance(int structure) {
    int atZero = 0;
    for (int seed = 1; seed <= 8; seed++) {
      Outcome outcome =
          solve(new WoppFamily(structure, 20, 4, "planted").generate(seed), "theta=1");
      boolean found = outcome.last().objective() < 1e-6;
      assertThat(outcome.certificate().certified()).as("seed %d", seed).isEqualTo(found);
      atZero += found ? 1 : 0;
    }
    assertThat(atZero).isPositive();
  }

  @Test
  void plantedRunsOnFewerRowsThanColumnsAreCertified() {
    Random random = new Random(13);
    for (int trial = 0; trial < 10; trial++) {
      DMatrixRMaj a = Fixtures.gaussian(4, 12, random);
      ProcrustesData problem =
          ProcrustesData.withDefaults(a, product(a, orthonormal(12, 3, random)), null, null);
      Outcome outcome = solve(problem, orthonormal(12, 3, random), "theta=1");
      assertThat(outcome.certificate().certified()).as("trial %d", trial).isTrue();
    }
  }

  @Test
  void aClosedFormOnFlatRoundedPointsIsCertified() {
    DMatrixRMaj a = matrix(3, 3, 0, 0.4, 0, 0.757, -0.2, 0, -0.757, -0.2, 0);
    DMatrixRMaj b = product(a, orthonormal(3, 3, new Random(14)));
    for (int i = 0; i < b.data.length; i++) {
      b.data[i] = Math.rint(b.data[i] * 1e6) / 1e6;
    }
    ProcrustesData problem = ProcrustesData.withDefaults(a, b, null, null);
    Outcome outcome = solve(problem, CommonOps_DDRM.identity(3), "method=auto tolerance=1e-12");
    assertThat(outcome.certificate().certified()).isTrue();
  }

  @Test
  void holdsOnStructureOne() {
    Outcome outcome =
        solve(new WoppFamily(1, 200, 20, "gaussian").generate(1), "method=trust-region");
    assertThat(outcome.certificate().certified()).isTrue();
    assertThat(outcome.certificate().bound()).isEqualTo("lagrangian");
    assertThat(outcome.certificate().gapBound()).isLessThan(1e-9 * outcome.last().objective());
  }

  @Test
  void theBasicLevelFallsBackOnTheDiagonalFormAndOffersTheStrongOne() {
    Outcome outcome =
        solve(new WoppFamily(2, 40, 20, "gaussian").generate(1), "method=trust-region");
    assertThat(outcome.certificate().bound()).isEqualTo("diagonal");
    assertThat(outcome.certificate().gapBound()).isLessThan(0.3 * outcome.last().objective());
    assertThat(outcome.certificate().canNarrow()).isTrue();
  }

  @Test
  void aStationaryPointThatIsNotTheMinimumIsNotCertified() {
    ProcrustesData problem =
        ProcrustesData.withDefaults(
            CommonOps_DDRM.identity(2), matrix(2, 2, 1, 0, 0, -1), null, null);
    Outcome outcome = solve(problem, CommonOps_DDRM.identity(2), "theta=1");
    assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
    assertThat(outcome.certificate().certified()).isFalse();
    assertThat(outcome.certificate().gapBound()).isGreaterThanOrEqualTo(2);
  }

  @Test
  void aRunThatIsOutOfTimeDoesNotWaitForALargeDecomposition() {
    ProcrustesData problem = Fixtures.randomProblem(3, 900, 2, 2, new Random(15));
    SharedBounds shared = BoundFixtures.shared(problem);
    Point point = BoundFixtures.at(problem, CommonOps_DDRM.identity(900, 2));
    Certificate first =
        BoundFixtures.strong(shared, BoundFixtures.AMPLE, () -> true).certify(point);
    assertThat(first.gapBound()).isPositive();
    assertThat(first.remarks()).containsExactly(Remark.Plain.NO_TIME_TO_DECOMPOSE);

    BoundFixtures.strong(shared, BoundFixtures.AMPLE, () -> false).examine(point);
    assertThat(BoundFixtures.strong(shared, BoundFixtures.AMPLE, () -> true).certify(point))
        .as("after another run has paid for it")
        .isEqualTo(first);
  }

  @Test
  void cancellationEndsTheSearchForABound() {
    SharedBounds shared = BoundFixtures.shared(Fixtures.randomProblem(8, 8, 4, 4, new Random(16)));
    int[] asked = {0};
    Prover prover =
        BoundFixtures.strong(
            shared,
            BoundFixtures.AMPLE,
            () -> {
              if (++asked[0] > 5) {
                throw new CancellationException();
              }
              return false;
            });
    assertThatThrownBy(prover::lowerBound).isInstanceOf(CancellationException.class);
  }
}
