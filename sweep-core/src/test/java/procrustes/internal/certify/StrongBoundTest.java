package procrustes.internal.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.matrix;
import static procrustes.testing.Fixtures.objective;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.sum;
import static procrustes.testing.Fixtures.transposed;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import procrustes.internal.certify.sdp.DiagonalProblem;
import procrustes.internal.certify.sdp.DualProof;
import procrustes.internal.certify.sdp.Multipliers;
import procrustes.internal.linalg.factor.SymmetricEigen;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.method.Remark;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.testing.Fixtures;

/** The bounds that need no point, in each form and cut off anywhere, against known minima. */
class StrongBoundTest {
  private static final int NEVER = Integer.MAX_VALUE;

  @Test
  void noBoundPassesTheMinimumOfAnExhaustiveSearch() {
    Random random = new Random(21);
    Map<String, Integer> held = new HashMap<>();
    for (int trial = 0; trial < 400; trial++) {
      int m = Exhaustive.SHAPES[trial % Exhaustive.SHAPES.length][0];
      int n = Exhaustive.SHAPES[trial % Exhaustive.SHAPES.length][1];
      BoundFixtures.Case made =
          trial % 3 == 0
              ? BoundFixtures.ofManyScales(m, n, random)
              : BoundFixtures.ofOneScale(m, n, random);
      ProcrustesData problem = made.problem();
      double minimum =
          Math.min(
              Exhaustive.attained(problem, Exhaustive.minimiser(problem)),
              Exhaustive.attained(problem, made.planted()));
      for (LowerBound bound : fourBounds(problem, random)) {
        assertThat(bound.value()).as("trial %d, %s", trial, bound).isLessThanOrEqualTo(minimum);
        held.merge(bound.bound(), 1, Integer::sum);
      }
    }
    for (String form : new String[] {"zero", "split", "diagonal", "columns", "full"}) {
      assertThat(held.get(form)).as(form).isGreaterThan(30);
    }
  }

  @Test
  void noBoundPassesAPlantedMinimumAndTheFullFormReachesIt() {
    Random random = new Random(22);
    for (int trial = 0; trial < 100; trial++) {
      int m = 3 + random.nextInt(6);
      BoundFixtures.Case made = tight(m, 1 + random.nextInt(Math.min(m, 5)), random);
      double minimum = Exhaustive.attained(made.problem(), made.planted());
      LowerBound[] bounds = fourBounds(made.problem(), random);
      for (LowerBound bound : bounds) {
        assertThat(bound.value()).as("trial %d, %s", trial, bound).isLessThanOrEqualTo(minimum);
      }
      assertThat(bounds[0].provenBelow())
          .as("trial %d, %s", trial, bounds[0])
          .isBetween(minimum, minimum * (1 + 2e-5));
    }
  }

  @Test
  void aSubspaceLosesNothingWhenXHasFewColumns() {
    ProcrustesData problem = Fixtures.randomProblem(70, 60, 3, 3, new Random(23));
    assertThat(StrongPlan.of(60, 3, BoundFixtures.AMPLE).rank()).isLessThan(60);
    Prover prover =
        BoundFixtures.strong(BoundFixtures.shared(problem), BoundFixtures.AMPLE, () -> false);
    DMatrixRMaj start = prover.strengthen().orElseThrow();
    LowerBound bound = prover.lowerBound();
    assertThat(bound.bound()).isEqualTo("full");

    assertThat(Fixtures.infeasibility(start)).isLessThan(1e-12);
    assertThat(objective(problem, start)).isBetween(bound.value(), bound.provenBelow());
  }

  @Test
  void tooLittleMemoryGivesAWeakerFormAndANotice() {
    ProcrustesData problem = Fixtures.randomProblem(10, 10, 10, 10, new Random(24));
    LowerBound full = bound(problem, BoundFixtures.AMPLE, NEVER);
    LowerBound columns = bound(problem, bytesForColumns(problem), NEVER);
    LowerBound diagonal = bound(problem, 0, NEVER);
    assertThat(full.bound() + " " + columns.bound() + " " + diagonal.bound())
        .isEqualTo("full columns diagonal");
    assertThat(columns.value()).isStrictlyBetween(diagonal.value(), full.value());
    assertThat(full.remarks()).isEmpty();
    assertThat(columns.remarks())
        .hasExactlyElementsOfTypes(Remark.BoundNeedsHeap.class)
        .isEqualTo(diagonal.remarks());
    assertThat(StrongPlan.of(3000, 1000, BoundFixtures.AMPLE).remarks())
        .containsExactly(new Remark.BoundTooCostly(3000, 1000));
  }

  @Test
  void aBoundThatWasCutShortIsNotKeptForALaterRun() {
    ProcrustesData problem = Fixtures.randomProblem(12, 12, 6, 6, new Random(24));
    SharedBounds shared = BoundFixtures.shared(problem);
    LowerBound early = bound(shared, BoundFixtures.AMPLE, 35);
    LowerBound whole = bound(shared, BoundFixtures.AMPLE, NEVER);
    assertThat(early.remarks()).containsExactly(Remark.Plain.BOUND_CUT_SHORT);
    assertThat(early.value()).isLessThan(whole.value());
    assertThat(whole).isEqualTo(bound(problem, BoundFixtures.AMPLE, NEVER));
  }

  @Test
  void aRunWithNoTimeGetsTheSameBoundWhateverEarlierRunsHaveComputed() {
    ProcrustesData problem = Fixtures.randomProblem(12, 12, 6, 6, new Random(24));
    SharedBounds shared = BoundFixtures.shared(problem);
    LowerBound whole = bound(shared, BoundFixtures.AMPLE, NEVER);
    assertThat(bound(shared, BoundFixtures.AMPLE, 0))
        .isEqualTo(bound(problem, BoundFixtures.AMPLE, 0))
        .isNotEqualTo(whole);
  }

  @Test
  void multipliersThatAreNotFeasibleProveNothingFalse() {
    DiagonalProblem problem =
        new DiagonalProblem(new double[] {1, 4}, new double[] {1}, new DMatrixRMaj(2, 1), 0);
    Multipliers indefinite = new Multipliers(matrix(1, 1, 0), matrix(2, 2, 0, 0, 0, -3));
    assertThat(DualProof.of(problem, indefinite, 1, 1e-9, () -> false)).isInfinite().isNegative();
    Multipliers tooHigh = new Multipliers(matrix(1, 1, 1.01), new DMatrixRMaj(2, 2));
    assertThat(DualProof.of(problem, tooHigh, 1, 1e-9, () -> false))
        .isLessThan(0.5)
        .isCloseTo(0.5, within(0.05));
    Multipliers diagonals = new Multipliers(matrix(1, 1, 0), matrix(2, 1, 0, -3));
    assertThat(DualProof.ofDiagonals(problem, diagonals)).isInfinite().isNegative();
  }

  /** The full and the column form, first to the end and then cut off at random. */
  private static LowerBound[] fourBounds(ProcrustesData problem, Random random) {
    return new LowerBound[] {
      bound(problem, BoundFixtures.AMPLE, NEVER),
      bound(problem, bytesForColumns(problem), NEVER),
      bound(problem, BoundFixtures.AMPLE, random.nextInt(45)),
      bound(problem, bytesForColumns(problem), random.nextInt(90))
    };
  }

  private static long bytesForColumns(ProcrustesData problem) {
    return StrongPlan.of(problem.shape().m(), problem.shape().n(), BoundFixtures.AMPLE).bytes() - 1;
  }

  private static LowerBound bound(ProcrustesData problem, long bytes, int questions) {
    return bound(BoundFixtures.shared(problem), bytes, questions);
  }

  private static LowerBound bound(SharedBounds shared, long bytes, int questions) {
    int[] asked = {0};
    return BoundFixtures.strong(shared, bytes, () -> asked[0]++ >= questions).lowerBound();
  }

  /**
   * A problem whose minimiser is a chosen X, with F* > 0 and no slack in the bound: T lies in X's
   * span, S is as large as leaves Q semidefinite, and M = HXK − XS + TX makes X stationary.
   */
  private static BoundFixtures.Case tight(int m, int n, Random random) {
    DMatrixRMaj a = gaussian(m, m, random);
    DMatrixRMaj c = gaussian(n, n, random);
    DMatrixRMaj x = orthonormal(m, n, random);
    DMatrixRMaj root = product(x, gaussian(n, n, random));
    DMatrixRMaj t = product(root, transposed(root));
    DMatrixRMaj h = product(transposed(a), a);
    DMatrixRMaj k = product(c, transposed(c));
    double least = new SymmetricEigen(k).values()[0];
    double s = new SymmetricEigen(sum(least, h, 1, t)).values()[0];
    Matrices.addToDiagonal(-s, t);
    DMatrixRMaj linear = sum(1, product(h, x, k), 1, product(t, x));
    DMatrixRMaj b = product(inverse(transposed(a)), linear, inverse(transposed(c)));
    return new BoundFixtures.Case(new ProcrustesData(a, b, c), x);
  }

  private static DMatrixRMaj inverse(DMatrixRMaj a) {
    DMatrixRMaj inverse = a.copy();
    CommonOps_DDRM.invert(inverse);
    return inverse;
  }
}
