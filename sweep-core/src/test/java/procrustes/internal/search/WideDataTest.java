package procrustes.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.data.Offset.offset;
import static procrustes.testing.Fixtures.attempt;
import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.infeasibility;
import static procrustes.testing.Fixtures.objective;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.scaled;
import static procrustes.testing.Fixtures.solve;
import static procrustes.testing.Fixtures.transposed;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.Options;
import procrustes.Procrustes;
import procrustes.Solution;
import procrustes.Status;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.run.SingleSolve;
import procrustes.internal.solve.Outcome;
import procrustes.internal.solve.ProcrustesProblem;
import procrustes.internal.stiefel.Point;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.testing.ChildJvm;

/** Data with far fewer rows than columns, which {@code auto} solves through a small problem. */
class WideDataTest {
  private static final int M = 70;

  private final Random random = new Random(1);

  @Test
  void aSquareXIsTheOneFromTheSvdAndMayBeARotation() {
    DMatrixRMaj c = scaled(-2, CommonOps_DDRM.identity(M));
    for (int p = 1; p <= 6; p++) {
      DMatrixRMaj a = gaussian(p, M, random);
      DMatrixRMaj b = gaussian(p, M, random);
      double nuclear =
          Arrays.stream(SingularOps_DDRM.singularValues(product(transposed(a), b))).sum();
      double least = 2 * Matrices.dot(a, a) + Matrices.dot(b, b) / 2 - 2 * nuclear;

      Solution free = Procrustes.solve(a, b, c);
      Solution rotation = Procrustes.solve(a, b, c, Options.defaults().with("rotation", "true"));
      for (Solution solution : new Solution[] {free, rotation}) {
        assertThat(solution.status()).isEqualTo(Status.CONVERGED);
        assertThat(solution.certified()).isTrue();
        assertThat(solution.gapBound()).isBetween(0.0, 1e-9 * least);
        assertThat(infeasibility(solution.x())).isLessThan(1e-13);
        assertThat(objective(new ProcrustesData(a, b, c), solution.x()))
            .isCloseTo(least, offset(1e-10));
      }
      assertThat(CommonOps_DDRM.det(rotation.x())).isCloseTo(1, offset(1e-12));
    }
  }

  /** With B small, X must hide most of itself from A, which takes every spare row. */
  @ParameterizedTest
  @CsvSource({"3, false", "20, false", "3, true", "40, true", "66, true", "68, true", "69, true"})
  void theSmallProblemHasTheSameMinimum(int n, boolean plainC) {
    DMatrixRMaj c = plainC ? CommonOps_DDRM.identity(n) : gaussian(n, n, random);
    ProcrustesData data =
        new ProcrustesData(gaussian(4, M, random), scaled(0.3, gaussian(4, n, random)), c);
    assertThat(data.narrowShape()).isPresent();
    DMatrixRMaj start = orthonormal(M, n, random);

    Outcome narrow = solve(data, start, "method=auto tolerance=1e-8 restarts=2");
    Outcome whole = solve(data, start, "method=trust-region tolerance=1e-8");
    assertThat(narrow.status()).isEqualTo(Status.CONVERGED);
    assertThat(infeasibility(narrow.x())).isLessThan(1e-13);
    assertThat(objective(data, narrow.x()))
        .isCloseTo(narrow.last().objective(), offset(1e-11))
        .isLessThan(whole.last().objective() + 1e-9);
  }

  @Test
  void reportsTheTrueGradientOfAnUnfinishedPoint() {
    ProcrustesData data =
        new ProcrustesData(gaussian(4, M, random), gaussian(4, 5, random), gaussian(3, 5, random));
    DMatrixRMaj start = orthonormal(M, 3, random);
    Outcome outcome = solve(data, start, "method=auto max_iterations=0");
    Point point =
        attempt(new ProcrustesProblem(data, Kernel.VECTOR), start, "theta=1", null)
            .examine(outcome.x());
    assertThat(outcome.status()).isEqualTo(Status.MAX_ITERATIONS);
    assertThat(outcome.last().gradientNorm()).isCloseTo(point.gradientNorm(), offset(1e-10));
  }

  @Test
  void theUsersStartKeepsItsValue() {
    ProcrustesData data =
        new ProcrustesData(gaussian(4, M, random), gaussian(4, 5, random), gaussian(3, 5, random));
    DMatrixRMaj start = orthonormal(M, 3, random);
    NarrowProblem narrow =
        new NarrowProblem(data, data.narrowShape().orElseThrow(), Products.reproducible());
    DMatrixRMaj small = narrow.narrow(start);
    assertThat(objective(narrow.setup().problem(), small))
        .isCloseTo(objective(data, start), offset(1e-11));
  }

  @Test
  void needsMemoryForAFewCopiesOfX() throws Exception {
    ProcrustesData data = WideSolve.problem();
    assertThat(data.bytes(true)).isLessThan(6 * 8_000_000);
    assertThat(data.bytes(false)).isEqualTo(data.shape().bytes());
    // The collector's young space and the JVM's own objects take some more.
    String heap = "-Xmx" + ((data.bytes(true) >> 20) + 8) + "m";
    assertThat(
            ChildJvm.run(
                WideSolve.class, ChildJvm.VECTOR_MODULE, heap, "-Xmn2m", "-XX:+UseSerialGC"))
        .contains("converged");
  }

  /** Solves for a 1000×1000 X. */
  static final class WideSolve {
    private WideSolve() {}

    static ProcrustesData problem() {
      Random random = new Random(1);
      return ProcrustesData.withDefaults(
          gaussian(10, 1000, random), gaussian(10, 1000, random), null, null);
    }

    public static void main(String[] args) {
      System.out.println(
          new SingleSolve(Map.of(), 1, null, null, null, null)
              .solve(problem())
              .outcome()
              .status()
              .label());
    }
  }
}
