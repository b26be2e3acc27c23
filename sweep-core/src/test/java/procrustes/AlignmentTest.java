package procrustes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ReadOptions;
import procrustes.testing.SharedData;

class AlignmentTest {
  private final Random random = new Random(1);

  @Test
  void agreesWithTheWeightedSvdFormula() {
    for (int trial = 0; trial < 100; trial++) {
      int n = 1 + random.nextInt(6);
      int p = n + 2 + random.nextInt(30);
      DMatrixRMaj a = gaussian(p, n, 3);
      DMatrixRMaj b = gaussian(p, n, -5);
      double[] w = random.doubles(p, 0.1, 10).toArray();
      boolean rotation = n > 1 && trial % 2 == 0;

      AlignmentResult fit =
          Alignment.of(a, b)
              .withWeights(w)
              .withTranslation()
              .withScale()
              .solve(Options.defaults().withRotation(rotation));

      DMatrixRMaj weights = new DMatrixRMaj(1, p, true, w);
      CommonOps_DDRM.divide(weights, CommonOps_DDRM.elementSum(weights));
      DMatrixRMaj left = centredAndWeighted(a, weights);
      DMatrixRMaj right = centredAndWeighted(b, weights);
      DMatrixRMaj cross = CommonOps_DDRM.multTransA(left, right, null);
      DMatrixRMaj x = nearestOrthogonal(cross, rotation);
      double scale = CommonOps_DDRM.dot(flat(x), flat(cross)) / squares(left);
      DMatrixRMaj t = CommonOps_DDRM.mult(weights, b, null);
      CommonOps_DDRM.multAdd(-scale, CommonOps_DDRM.mult(weights, a, null), x, t);
      double meanSquare = squares(right) - scale * scale * squares(left);

      assertThat(fit.solution().x().data).containsExactly(x.data, offset(1e-10));
      assertThat(fit.scale()).isCloseTo(scale, offset(1e-10));
      assertThat(fit.translation()).containsExactly(t.data, offset(1e-10));
      assertThat(fit.rmsd()).isCloseTo(Math.sqrt(meanSquare), offset(1e-10));
      assertThat(fit.disparity()).isCloseTo(meanSquare / squares(right), offset(1e-10));
      assertThat(fit.solution().certified()).as("%s", fit).isTrue();
      assertThat(fit.degenerate()).isFalse();
    }
  }

  @Test
  void disparityIsThatOfScipysOwnTest() {
    String problem = "data/problems/scipy-stretched/";
    Alignment alignment = Alignment.of(read(problem + "A.mtx"), read(problem + "B.mtx"));

    assertThat(alignment.withTranslation().withScale().solve().disparity())
        .isCloseTo(0.4501246882793018, offset(1e-14));
  }

  @Test
  void mapsNewPoints() {
    DMatrixRMaj a = new DMatrixRMaj(3, 2, true, 1.5, 0.5, 4.5, 1.5, 3.5, 5.5);
    DMatrixRMaj b = new DMatrixRMaj(3, 2, true, 9, 23, 7, 29, -1, 27);

    AlignmentResult fit = Alignment.of(a, b).withTranslation().withScale().solve();

    assertThat(fit.apply(new DMatrixRMaj(2, 2, true, 0, 0, 1, 0)).data)
        .containsExactly(new double[] {10, 20, 10, 22}, offset(1e-13));
    assertThatThrownBy(() -> fit.apply(new DMatrixRMaj(1, 3)))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void withoutAClosedFormNoFixedScaleDoesBetter() {
    for (int trial = 0; trial < 6; trial++) {
      DMatrixRMaj a =
          CommonOps_DDRM.mult(gaussian(8, 4, 0), CommonOps_DDRM.diag(10, 3, 1, 0.3), null);
      DMatrixRMaj b = gaussian(8, 3, 0);
      DMatrixRMaj c = gaussian(2, 3, 0);

      AlignmentResult fit = Alignment.of(a, b).withC(c).withScale().solve();

      Solution joint = fit.solution();
      assertThat(joint.status()).isEqualTo(Status.CONVERGED);
      assertThat(squares(CommonOps_DDRM.subtract(fit.apply(a), b, null)) / 2)
          .isCloseTo(joint.objective(), offset(1e-12));
      assertThat(joint.certified()).isFalse();
      assertThat(joint.message()).startsWith("Not proven global");
      for (double factor : new double[] {0.1, 0.3, 0.6, 0.9, 0.9999, 1, 1.0001, 1.1, 1.6, 3, 10}) {
        DMatrixRMaj scaled = c.copy();
        CommonOps_DDRM.scale(factor * fit.scale(), scaled);
        assertThat(
                Procrustes.solve(a, b, scaled, Options.defaults().with("restarts", 4)).objective())
            .isGreaterThan(joint.objective() - 1e-12);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "trust-region", "projected-gradient"})
  void recoversAPlantedProjection(String method) {
    DMatrixRMaj a = gaussian(20, 5, 0);
    DMatrixRMaj b = CommonOps_DDRM.mult(a, RandomMatrices_DDRM.orthogonal(5, 2, random), null);
    CommonOps_DDRM.scale(37, b);

    AlignmentResult fit =
        Alignment.of(a, b).withScale().solve(Options.defaults().with("method", method));

    assertThat(fit.solution().status()).isEqualTo(Status.CONVERGED);
    assertThat(fit.scale()).isCloseTo(37, offset(1e-7));
  }

  @Test
  void oneColumnIsLeastSquaresAndSoIsProven() {
    DMatrixRMaj a = new DMatrixRMaj(3, 2, true, 1, 0, 0, 2, 0, 0);

    AlignmentResult fit = Alignment.of(a, new DMatrixRMaj(3, 1, true, 3, 8, 2)).withScale().solve();

    assertThat(fit.scale()).isCloseTo(5, offset(1e-12));
    assertThat(fit.solution().objective()).isCloseTo(2, offset(1e-12));
    assertThat(fit.solution().certified()).isTrue();
  }

  @Test
  void theScaleIsNeverNegative() {
    DMatrixRMaj a = new DMatrixRMaj(3, 1, true, 1, 2, 4);
    DMatrixRMaj b = new DMatrixRMaj(3, 1, true, -2, -4, -8);
    Alignment alignment = Alignment.of(a, b).withScale();

    AlignmentResult turned = alignment.solve(Options.defaults().withRotation(true));

    assertThat(turned.scale()).isZero();
    assertThat(turned.solution().objective()).isCloseTo(42, offset(1e-12));
    assertThat(alignment.solve().scale()).isCloseTo(2, offset(1e-14));
    assertThat(
            alignment
                .solve(
                    Options.defaults()
                        .with("method", "optst")
                        .withStart(CommonOps_DDRM.identity(1)))
                .scale())
        .isCloseTo(2, offset(1e-14));
  }

  @Test
  void oneBudgetCoversEveryScale() {
    List<Long> seen = new ArrayList<>();
    Options options =
        Options.defaults()
            .with("max_iterations", 25)
            .withListener(iterate -> seen.add(iterate.iteration()));

    Solution cut =
        Alignment.of(gaussian(12, 6, 0), gaussian(12, 3, 0)).withScale().solve(options).solution();

    assertThat(cut.iterations()).isEqualTo(25);
    assertThat(cut.status()).isEqualTo(Status.MAX_ITERATIONS);
    assertThat(seen).isSorted().doesNotHaveDuplicates().endsWith(25L);
  }

  @Test
  void weightsRepeatRowsOfASparseMatrix() {
    DMatrixRMaj a = new DMatrixRMaj(3, 2, true, 1, 0, 0, 2, 3, 0);
    DMatrixSparseCSC sparse = DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null, 0);
    DMatrixRMaj b = new DMatrixRMaj(3, 1, true, 1, 1, 7);

    Solution weighted = Alignment.of(sparse, b).withWeights(2, 1, 0).solve().solution();
    Solution repeated =
        Alignment.of(
                new DMatrixRMaj(3, 2, true, 1, 0, 1, 0, 0, 2), new DMatrixRMaj(3, 1, true, 1, 1, 1))
            .solve()
            .solution();

    assertThat(weighted.objective()).isCloseTo(repeated.objective(), offset(1e-14));
  }

  @Test
  void refusesWhatHasNoAnswer() {
    Alignment alignment = Alignment.of(gaussian(3, 2, 0), gaussian(3, 2, 0));
    DMatrixRMaj onePoint = new DMatrixRMaj(3, 2, true, 0.1, 0.7, 0.1, 0.7, 0.1, 0.7);

    assertThatThrownBy(() -> alignment.withWeights(1, 2).solve())
        .hasMessageContaining("2 weights for 3 rows");
    assertThatThrownBy(() -> alignment.withWeights(1, Double.NaN, 1).solve())
        .hasMessageContaining("row 2");
    assertThatThrownBy(() -> alignment.withWeights(0, 0, 0).solve())
        .hasMessageContaining("all the weights");
    assertThatThrownBy(
            () -> Alignment.of(onePoint, gaussian(3, 2, 0)).withTranslation().withScale().solve())
        .hasMessageContaining("no scale to fit");
  }

  private static DMatrixRMaj read(String relative) {
    String file = SharedData.path(relative).toString();
    return MatrixFiles.dense(
        MatrixFiles.read(file, FileSource.LOCAL, ReadOptions.defaults(), notice -> {}), file);
  }

  private DMatrixRMaj gaussian(int rows, int columns, double mean) {
    return RandomMatrices_DDRM.rectangleGaussian(rows, columns, mean, 1, random);
  }

  private static DMatrixRMaj centredAndWeighted(DMatrixRMaj points, DMatrixRMaj weights) {
    DMatrixRMaj ones = new DMatrixRMaj(points.numRows, 1);
    ones.fill(1);
    DMatrixRMaj result = points.copy();
    CommonOps_DDRM.multAdd(-1, ones, CommonOps_DDRM.mult(weights, points, null), result);
    CommonOps_DDRM.multRows(Arrays.stream(weights.data).map(Math::sqrt).toArray(), result);
    return result;
  }

  private static DMatrixRMaj nearestOrthogonal(DMatrixRMaj matrix, boolean rotation) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(true, true, false);
    assertThat(svd.decompose(matrix.copy())).isTrue();
    DMatrixRMaj u = svd.getU(null, false);
    DMatrixRMaj v = svd.getV(null, false);
    if (rotation && CommonOps_DDRM.det(u) * CommonOps_DDRM.det(v) < 0) {
      double[] values = svd.getSingularValues();
      int least =
          IntStream.range(0, u.numCols)
              .boxed()
              .min(Comparator.comparingDouble(i -> values[i]))
              .orElseThrow();
      CommonOps_DDRM.scaleCol(-1, u, least);
    }
    return CommonOps_DDRM.multTransB(u, v, null);
  }

  private static DMatrixRMaj flat(DMatrixRMaj matrix) {
    return DMatrixRMaj.wrap(1, matrix.getNumElements(), matrix.data);
  }

  private static double squares(DMatrixRMaj matrix) {
    return Math.pow(NormOps_DDRM.normF(matrix), 2);
  }
}
