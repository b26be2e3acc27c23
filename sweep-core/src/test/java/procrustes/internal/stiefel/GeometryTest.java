package procrustes.internal.stiefel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.infeasibility;
import static procrustes.testing.Fixtures.matrix;
import static procrustes.testing.Fixtures.objective;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.randomProblem;
import static procrustes.testing.Fixtures.scaled;
import static procrustes.testing.Fixtures.sum;
import static procrustes.testing.Fixtures.transposed;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.ResidualForm;

/** The projection, retractions and transports against their definitions. */
class GeometryTest {
  @Property(tries = 300, seed = "1")
  void projectionIsThePolarFactor(
      @ForAll @IntRange(min = 1, max = 30) int n,
      @ForAll @IntRange(max = 20) int extraRows,
      @ForAll @IntRange(min = -24, max = 20) int spread,
      @ForAll Kernel kernel,
      @ForAll long seed) {
    Random random = new Random(seed);
    double condition = 1 + Math.pow(10, spread / 2.0);
    double[] values = new double[n];
    Arrays.setAll(values, i -> 7 * Math.pow(condition, -random.nextDouble()));
    DMatrixRMaj u = orthonormal(n + extraRows, n, random);
    DMatrixRMaj v = orthonormal(n, n, random);

    DMatrixRMaj x =
        new PolarProjection(n, kernel.newProducts())
            .project(product(u, CommonOps_DDRM.diag(values), v));

    assertThat(infeasibility(x)).isLessThan(1e-13);
    assertThat(distance(x, product(u, v))).isLessThan(1e-11 + 1e-14 * condition);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-8})
  void projectionSurvivesNearlyParallelColumns(double e) {
    DMatrixRMaj x =
        new PolarProjection(2, Products.reproducible()).project(matrix(3, 2, 1, 1, e, 0, 0, e));
    assertThat(infeasibility(x)).isLessThan(1e-13);
    double root = Math.sqrt(0.5);
    assertThat(distance(x, matrix(3, 2, root, root, 0.5, -0.5, -0.5, 0.5))).isLessThan(1e-6);
  }

  @Test
  void projectionOfASingularMatrixIsFeasibleAndOfAnInfiniteOneIsNaN() {
    PolarProjection projection = new PolarProjection(2, Products.reproducible());
    assertThat(infeasibility(projection.project(new DMatrixRMaj(3, 2)))).isLessThan(1e-15);
    assertThat(infeasibility(projection.project(matrix(3, 2, 1, 1, 2, 2, 3, 3)))).isLessThan(1e-14);
    assertThat(projection.project(matrix(2, 2, 1e200, 0, 0, 1)).get(0)).isNaN();
  }

  @ParameterizedTest
  @CsvSource({"12, 3", "12, 1", "8, 4", "6, 6", "150, 40"})
  void cayleyCurveAndTransportsMatchTheirDefinitions(int m, int n) {
    Random random = new Random(m + n);
    Stiefel manifold = new Stiefel(m, n, Products.reproducible());
    DMatrixRMaj x = orthonormal(m, n, random);
    DMatrixRMaj z = tangent(manifold, x, random);
    double a = 0.3;
    DMatrixRMaj p = sum(1, z, -0.5, product(x, transposed(x), z));
    DMatrixRMaj w = sum(1, product(p, transposed(x)), -1, product(x, transposed(p)));
    DMatrixRMaj inverse = sum(1, CommonOps_DDRM.identity(m), -a / 2, w);
    CommonOps_DDRM.invert(inverse);
    DMatrixRMaj rotation = product(inverse, sum(1, CommonOps_DDRM.identity(m), a / 2, w));

    CayleyCurve curve = new CayleyCurve(manifold);
    curve.start(x, z);
    DMatrixRMaj result = manifold.newMatrix();
    curve.point(a, result);
    assertThat(distance(result, product(rotation, x))).isLessThan(1e-12);
    curve.differentiatedTransport(result);
    assertThat(distance(result, product(inverse, inverse, z))).isLessThan(1e-12);
    curve.isometricTransport(result);
    assertThat(distance(result, product(rotation, z))).isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource({"12, 3", "5, 1", "6, 6"})
  void qrRetractionGivesTheFactorWithAPositiveDiagonal(int m, int n) {
    Random random = new Random(m);
    Stiefel manifold = new Stiefel(m, n, Products.reproducible());
    DMatrixRMaj x = orthonormal(m, n, random);
    DMatrixRMaj z = tangent(manifold, x, random);
    DMatrixRMaj q = manifold.newMatrix();
    new QrRetraction(manifold).retract(x, 0.7, z, q);

    DMatrixRMaj y = sum(1, x, 0.7, z);
    DMatrixRMaj r = product(transposed(q), y);
    assertThat(infeasibility(q)).isLessThan(1e-14);
    assertThat(distance(product(q, r), y)).isLessThan(1e-13);
    assertThat(MatrixFeatures_DDRM.isUpperTriangle(r, 0, 1e-13)).isTrue();
    assertThat(MatrixFeatures_DDRM.isDiagonalPositive(r)).isTrue();
  }

  @Property(tries = 100, seed = "2")
  void slopeMatchesFiniteDifferences(
      @ForAll @IntRange(min = 1, max = 5) int n,
      @ForAll @IntRange(max = 6) int extraRows,
      @ForAll @DoubleRange(max = 1) double theta,
      @ForAll long seed) {
    Random random = new Random(seed);
    int m = n + extraRows;
    ProcrustesData problem = randomProblem(m + 1, m, n, n + 2, random);
    Stiefel manifold = new Stiefel(m, n, Products.reproducible());
    Point point = new Point(manifold);
    point.x().setTo(orthonormal(m, n, random));
    point.evaluate(new ResidualForm(problem, manifold.products()));
    point.differentiate();
    DMatrixRMaj g = point.gradient();
    DMatrixRMaj z = sum(-1, g, theta, product(point.x(), transposed(g), point.x()));
    double size = NormOps_DDRM.normF(g);
    double h = 1e-5 / size;

    double ahead = objective(problem, manifold.project(sum(1, point.x(), h, z)));
    double behind = objective(problem, manifold.project(sum(1, point.x(), -h, z)));

    assertThat(point.slope(theta))
        .isCloseTo((ahead - behind) / (2 * h), offset(1e-7 * size * size));
  }

  private static DMatrixRMaj tangent(Stiefel manifold, DMatrixRMaj x, Random random) {
    DMatrixRMaj z = gaussian(x.numRows, x.numCols, random);
    manifold.makeTangent(x, z);
    DMatrixRMaj inner = product(transposed(x), z);
    assertThat(distance(inner, scaled(-1, transposed(inner)))).isLessThan(1e-12);
    return z;
  }
}
