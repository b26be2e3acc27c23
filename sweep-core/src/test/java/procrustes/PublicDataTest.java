package procrustes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.matrix;
import static procrustes.testing.Fixtures.scaled;
import static procrustes.testing.Fixtures.shared;
import static procrustes.testing.Fixtures.sharedDense;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.testing.SharedData;

/** The simplest call, on published problems and matrices with known optima. */
class PublicDataTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e6})
  void solvesEveryProblem(double scale) throws IOException {
    for (String[] row : expected("problems", 6)) {
      String folder = "data/problems/" + row[0];
      DMatrixRMaj a = scaled(scale, sharedDense(folder + "/A.mtx"));
      DMatrixRMaj b = scaled(scale, sharedDense(folder + "/B.mtx"));
      DMatrixRMaj c = sharedDense(folder + "/C.mtx");
      Solution free = Procrustes.solve(a, b, c);
      Solution rotation = Procrustes.solve(a, b, c, Options.defaults().with("rotation", "true"));

      check(free, Double.parseDouble(row[5]), scale, row[0]);
      check(rotation, Double.parseDouble(row[6].equals("1") ? row[5] : row[7]), scale, row[0]);
      assertThat(distance(free.x(), sharedDense(folder + "/X.mtx"))).isLessThan(1e-9);
      assertThat(free.certified() && rotation.certified()).as(row[0]).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e6})
  void solvesEveryMatrix(double scale) throws IOException {
    List<DMatrixRMaj> weights =
        List.of(matrix(1, 1, 1), CommonOps_DDRM.identity(3), CommonOps_DDRM.diag(1, 2, 3));
    for (String[] row : expected("matrices", 4)) {
      DMatrixSparseCSC a = (DMatrixSparseCSC) shared("data/matrices/" + row[0]);
      Arrays.setAll(a.nz_values, i -> scale * a.nz_values[i]);
      for (int i = 0; i < weights.size(); i++) {
        DMatrixRMaj c = weights.get(i);
        check(
            Procrustes.solve(a, new DMatrixRMaj(a.numRows, c.numCols), c),
            Double.parseDouble(row[5 + i]),
            scale,
            row[0]);
      }
    }
  }

  @Test
  void findsTheLeastSingularValueOfAnIllConditionedMatrix() {
    Solution solution =
        Procrustes.solve(
            shared("data/hard/west0479.mtx"), new DMatrixRMaj(479, 1), matrix(1, 1, 1));
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isCloseTo(4.8086e-13, offset(1e-17));
  }

  @Test
  void provesTheMinimumOfAClassifier() {
    Solution solution =
        Procrustes.solve(
            shared("data/hard/breast-cancer/A.mtx"),
            sharedDense("data/hard/breast-cancer/B.mtx"),
            CommonOps_DDRM.identity(2));
    check(solution, 30.229508207249, 1, "breast-cancer");
    assertThat(solution.message()).startsWith("Proven global");
  }

  private static void check(Solution solution, double optimum, double scale, String name) {
    assertThat(solution.status()).as(name).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective() / scale / scale)
        .as(name)
        .isCloseTo(optimum, offset(1e-8 * optimum + 1e-28));
  }

  private static List<String[]> expected(String folder, int count) throws IOException {
    List<String> lines = Files.readAllLines(SharedData.path("data/" + folder + "/expected.csv"));
    assertThat(lines).hasSize(count + 1);
    return lines.stream().skip(1).map(line -> line.split(",")).toList();
  }
}
