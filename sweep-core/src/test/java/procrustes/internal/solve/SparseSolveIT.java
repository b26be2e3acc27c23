package procrustes.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static procrustes.internal.linalg.sparse.SparseMatrices.grid;
import static procrustes.internal.linalg.sparse.SparseMatrices.path;
import static procrustes.internal.linalg.sparse.SparseMatrices.pathEigenvalue;
import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.matrix;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.sum;

import java.util.Random;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.Method;
import procrustes.Options;
import procrustes.Procrustes;
import procrustes.Solution;
import procrustes.Status;
import procrustes.internal.family.LaplacianFamily;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.testing.Fixtures;

/** Problems whose A is too large to decompose, and is factored as a sparse matrix. */
class SparseSolveIT {
  private static final Options NEWTON = Options.defaults().withMethod(Method.TRUST_REGION);

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "TRUST_REGION"})
  void aConditionNumberOf1e8LeavesSixDigitsAndAProof(Method method) {
    Solution found = withoutB(path(20_000, 2), 1, Options.defaults().withMethod(method));
    assertProven(found, Math.pow(pathEigenvalue(20_000, 1), 2) / 2);
  }

  @Test
  void theLargestWeightOfCMeetsTheLeastEigenvalue() {
    DMatrixRMaj turn = orthonormal(2, 2, new Random(1));
    DMatrixRMaj c = product(turn, matrix(2, 2, 3, 0, 0, 0.5));
    double least = Math.pow(pathEigenvalue(45, 1) + pathEigenvalue(50, 1), 2);
    double next = Math.pow(pathEigenvalue(45, 1) + pathEigenvalue(50, 2), 2);
    Solution found = Procrustes.solve(grid(45, 50), new DMatrixRMaj(2250, 2), c);
    assertProven(found, (9 * least + 0.25 * next) / 2);
  }

  @ParameterizedTest
  @CsvSource({"bcsstk13, 210849.018", "cryg2500, 4.716068e-12"})
  void publishedMatricesAreSolvedAndProven(String name, double minimum) {
    assertProven(
        withoutB(Fixtures.shared("data/hard/" + name + ".mtx"), 3, Options.defaults()), minimum);
  }

  /** The residual that rounding leaves is here far above the eigenvalues, and says nothing. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 8})
  void rowsAndColumnsInUnitsFarApartAreSolvedAndProven(int n) {
    Random random = new Random(5);
    DMatrixSparseCSC a = grid(40, 30);
    double[] rows = random.doubles(1200, 0, 3).toArray();
    double[] columns = random.doubles(1200, 0, 6).toArray();
    Operator.of(a.copy())
        .forEach((i, j, value) -> a.set(i, j, value * Math.pow(10, rows[i] + columns[j])));
    assertThat(withoutB(a, n, Options.defaults()).certified()).isTrue();
  }

  @Test
  void theLaplacianFamilyIsSolvedInOneStep() {
    Outcome outcome =
        Fixtures.solve(new LaplacianFamily(30_000).generate(1), "method=trust-region");
    assertThat(outcome.last().iteration()).isEqualTo(1);
    assertThat(outcome.last().objective())
        .isCloseTo(pathEigenvalue(30_000, 1), withinPercentage(1e-6));
  }

  @Test
  void aSingularMatrixReachesZeroAndThenItsNextEigenvalue() {
    DMatrixSparseCSC a = path(3000, 2);
    a.set(0, 0, 1);
    a.set(2999, 2999, 1);
    Solution kernel = withoutB(a, 1, Options.defaults());
    assertThat(kernel.objective()).isLessThan(1e-28);
    assertThat(kernel.certified()).isTrue();
    assertProven(withoutB(a, 2, Options.defaults()), Math.pow(pathEigenvalue(2999, 1), 2) / 2);
  }

  @Test
  void aPointFarFromTheMinimumGetsItsTrueGap() {
    Options brief = Options.defaults().with("theta", "1").with("max_iterations", "20");
    Solution found = withoutB(path(3000, 3), 1, brief);
    double minimum = Math.pow(1 + pathEigenvalue(3000, 1), 2) / 2;
    assertThat(found.certified()).isFalse();
    assertThat(found.objective() - found.gapBound()).isBetween(minimum * (1 - 1e-6), minimum);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-3, 1})
  void aTargetNearAnImageTakesFewProducts(double noise) {
    Random random = new Random(2);
    for (DMatrixSparseCSC a : new DMatrixSparseCSC[] {path(20_000, 2), grid(45, 50)}) {
      int n = a.numCols == 20_000 ? 1 : 4;
      DMatrixRMaj c = sum(1, CommonOps_DDRM.identity(n), 0.2, gaussian(n, n, random));
      DMatrixRMaj image = new DMatrixRMaj(a.numRows, n);
      Operator.of(a).times(Kernel.VECTOR.newProducts(), orthonormal(a.numCols, n, random), image);
      double scale = noise / Math.sqrt(a.numRows);
      DMatrixRMaj b = sum(1, product(image, c), scale, gaussian(a.numRows, n, random));
      Solution found = Procrustes.solve(a, b, c, NEWTON);
      assertThat(found.status()).isEqualTo(Status.CONVERGED);
      assertThat(found.hessianProducts()).isLessThanOrEqualTo(1000);
      assertThat(found.objective()).isLessThan(n * noise * noise + 1e-8);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "0.01, 10"})
  void aSingularOrGradedCTakesFewProductsToo(double second, double third) {
    Random random = new Random(4);
    DMatrixSparseCSC a = path(2100, 2);
    DMatrixRMaj c = CommonOps_DDRM.diag(1, second, third);
    DMatrixRMaj image = new DMatrixRMaj(2100, 3);
    Operator.of(a).times(Kernel.VECTOR.newProducts(), orthonormal(2100, 3, random), image);
    DMatrixRMaj b = product(sum(1, image, 2e-5, gaussian(2100, 3, random)), c);
    Solution found = Procrustes.solve(a, b, c, NEWTON.with("max_iterations", "1000"));
    assertThat(found.status()).isEqualTo(Status.CONVERGED);
    assertThat(found.hessianProducts()).isLessThanOrEqualTo(1000);
  }

  /** B is so short that the Lagrangian curves upwards only because H does. */
  @Test
  void oneFactorisationProvesAWellConditionedProblem() {
    DMatrixSparseCSC a = path(3000, 30);
    DMatrixRMaj b = gaussian(3000, 2, new Random(3));
    CommonOps_DDRM.scale(0.2, b);
    Solution found = Procrustes.solve(a, b, CommonOps_DDRM.identity(2), NEWTON);
    assertThat(found.certified()).isTrue();
    assertThat(found.bound()).isEqualTo("lagrangian");
  }

  private static Solution withoutB(DMatrix a, int n, Options options) {
    return Procrustes.solve(
        a, new DMatrixRMaj(a.getNumRows(), n), CommonOps_DDRM.identity(n), options);
  }

  private static void assertProven(Solution found, double minimum) {
    assertThat(found.status()).isEqualTo(Status.CONVERGED);
    assertThat(found.objective()).isCloseTo(minimum, withinPercentage(1e-4));
    assertThat(found.certified()).isTrue();
    assertThat(found.objective() - found.gapBound()).isLessThanOrEqualTo(minimum * (1 + 1e-7));
  }
}
