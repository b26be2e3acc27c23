package procrustes.internal.certify.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.matrix;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import procrustes.internal.linalg.kernel.Products;

class DiagonalRelaxationTest {
  private static DiagonalRelaxation solve(DiagonalProblem problem) {
    return DiagonalRelaxation.of(problem, Products.reproducible(), () -> false);
  }

  @Test
  void isExactWithoutALinearTerm() {
    DiagonalRelaxation relaxation =
        solve(
            new DiagonalProblem(
                new double[] {1, 2, 5, 9}, new double[] {1, 3}, new DMatrixRMaj(4, 2), 0));
    assertThat(relaxation.lowerBound()).isBetween(2.5 - 1e-4, 2.5);
  }

  @Test
  void findsASignedPermutationThatBothTermsFavour() {
    DMatrixRMaj x = matrix(2, 2, 0, -1, 1, 0);
    DiagonalProblem problem =
        new DiagonalProblem(new double[] {1, 4}, new double[] {1, 2}, matrix(2, 2, 0, -3, 2, 0), 9);
    DiagonalRelaxation relaxation = solve(problem);
    assertThat(relaxation.lowerBound()).isBetween(problem.value(x) - 1e-3, problem.value(x));
    assertThat(distance(relaxation.minimiser(), x)).isLessThan(1e-3);
    assertThat(relaxation.steps()).isLessThan(30);
  }

  @Test
  void givesPositiveWeightsWhenAllTheDataIsZero() {
    DiagonalRelaxation relaxation =
        solve(new DiagonalProblem(new double[3], new double[2], new DMatrixRMaj(3, 2), 0));
    assertThat(Arrays.stream(relaxation.weights().data).min().orElseThrow()).isPositive();
    assertThat(relaxation.lowerBound()).isNotPositive().isCloseTo(0, within(1e-100));
  }
}
