package procrustes.internal.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.testing.Fixtures.orthonormal;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import procrustes.Options;
import procrustes.Procrustes;
import procrustes.Solution;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.method.Budget;
import procrustes.internal.solve.Pipeline;
import procrustes.internal.solve.ProcrustesProblem;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.stiefel.Point;
import procrustes.internal.text.HeapLimit;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.testing.Fixtures;

/** Branching against exhaustive search and against many starts, on a thousand problems each. */
class BranchingIT {
  private static final int[][] LARGER = {{3, 3}, {4, 4}, {5, 5}, {4, 3}, {5, 3}, {6, 4}};

  @Test
  void noSearchGivesABoundAboveTheMinimum() {
    Random random = new Random(31);
    int branched = 0;
    for (int trial = 0; trial < 1000; trial++) {
      // Small relaxations are mostly tight, unless reflections have to be cut off.
      boolean rotation = trial % 4 != 0;
      int m = trial % 8 == 1 ? 2 : 3;
      int n = rotation ? m : 2 + random.nextInt(2);
      BoundFixtures.Case made =
          switch (trial % 5) {
            case 0 -> BoundFixtures.ofManyScales(m, n, random);
            case 1 -> BoundFixtures.ofOneScale(m, n, random);
            default ->
                new BoundFixtures.Case(
                    BoundFixtures.ofIntegers(m, n, random), orthonormal(m, n, random));
          };
      ProcrustesData problem = made.problem();
      double minimum =
          Exhaustive.attained(
              problem, rotation ? Exhaustive.rotation(problem) : Exhaustive.minimiser(problem));
      if (!rotation || Orientation.of(made.planted()) > 0) {
        minimum = Math.min(minimum, Exhaustive.attained(problem, made.planted()));
      }
      LowerBound bound = search(problem, rotation, minimum, random);
      assertThat(bound.value()).as("trial %d, %s", trial, bound).isLessThanOrEqualTo(minimum);
      branched += bound.bound().equals("branching") ? 1 : 0;
    }
    assertThat(branched).as("bounds from branching that were put to the test").isGreaterThan(200);
  }

  /** A search that may be cut off at any node or step, and may be told a wrong best value. */
  private static LowerBound search(
      ProcrustesData problem, boolean rotation, double minimum, Random random) {
    int[] questions = {random.nextInt(3) == 0 ? 40 + random.nextInt(200) : Integer.MAX_VALUE};
    Budget budget = new Budget(Double.POSITIVE_INFINITY, () -> false, () -> --questions[0] < 0);
    ProofEffort effort = ProofEffort.exact(random.nextInt(3) == 0 ? 1 + random.nextInt(8) : 60);
    Prover prover =
        new Prover(
            BoundFixtures.shared(problem),
            new ProofOptions(effort, 1e-6, rotation, HeapLimit.here(), budget));
    prover.strengthen();
    if (random.nextBoolean()) {
      Point wrong =
          BoundFixtures.at(problem, orthonormal(problem.shape().m(), problem.shape().n(), random));
      double claimed =
          minimum * (random.nextBoolean() ? 1 - random.nextDouble() / 50 : 1 + random.nextDouble());
      wrong.evaluate((x, gradient) -> claimed);
      prover.examine(wrong);
    }
    return prover.lowerBound();
  }

  @Test
  void aPlainSolveIsNeverAboveTheBestOfManyStartsNorItsBoundEither() {
    Random random = new Random(32);
    int proven = 0;
    for (int trial = 0; trial < 1000; trial++) {
      boolean rotation = trial % 2 == 0;
      int[] shape = LARGER[random.nextInt(rotation ? 3 : LARGER.length)];
      ProcrustesData problem = BoundFixtures.ofIntegers(shape[0], shape[1], random);
      double best = bestOfStarts(problem, rotation, random);
      Solution solution =
          Procrustes.solve(
              problem.a(), problem.b(), problem.c(), Options.defaults().withRotation(rotation));
      assertThat(solution.objective()).as("trial %d", trial).isLessThanOrEqualTo(best * (1 + 1e-9));
      assertThat(solution.objective() - solution.gapBound())
          .as("trial %d", trial)
          .isLessThanOrEqualTo(best * (1 + 1e-13));
      proven += solution.certified() ? 1 : 0;
    }
    assertThat(proven).isEqualTo(1000);
  }

  private static double bestOfStarts(ProcrustesData problem, boolean rotation, Random random) {
    ProcrustesProblem prepared = new ProcrustesProblem(problem, Kernel.VECTOR);
    SolverConfig config = Fixtures.settings("method=trust-region tolerance=1e-4");
    double best = Double.POSITIVE_INFINITY;
    for (int start = 0; start < 200; start++) {
      DMatrixRMaj x0 = orthonormal(problem.shape().m(), problem.shape().n(), random);
      if (rotation) {
        CommonOps_DDRM.scaleCol(Orientation.of(x0), x0, 0);
      }
      best =
          Math.min(
              best,
              Pipeline.run(Fixtures.attempt(prepared, x0, config, CertificateLevel.NONE, null))
                  .last()
                  .objective());
    }
    return best;
  }
}
