package procrustes.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.testing.Fixtures.gaussian;

import java.util.Random;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.Options;
import procrustes.Procrustes;
import procrustes.Solution;

class StorageTest {
  @ParameterizedTest
  @CsvSource({"20, 10, 0.1, false", "400, 30, 0.05, true", "400, 30, 0.5, false"})
  void oneMatrixGivesOneResultHoweverItIsStored(int p, int m, double filled, boolean sparse) {
    Random random = new Random(1);
    DMatrixRMaj dense = gaussian(p, m, random);
    for (int i = 0; i < dense.data.length; i++) {
      dense.data[i] = random.nextDouble() < filled ? dense.data[i] : 0;
    }
    DMatrixSparseCSC untidy = untidy(dense);
    assertThat(Operator.of(Storage.canonical(untidy)).isSparse()).isEqualTo(sparse);

    DMatrixRMaj b = gaussian(p, 2, random);
    for (String method : new String[] {"auto", "projected-gradient"}) {
      Solution first = solve(dense, b, method);
      Solution second = solve(untidy, b, method);
      assertThat(second.x().data).isEqualTo(first.x().data);
      assertThat(second.gapBound()).isEqualTo(first.gapBound());
    }
    assertThat(untidy).usingRecursiveComparison().isEqualTo(untidy(dense));
  }

  private static Solution solve(DMatrix a, DMatrixRMaj b, String method) {
    Options options = Options.defaults().with("method", method).with("max_iterations", 20);
    return Procrustes.solve(a, b, CommonOps_DDRM.identity(2), options);
  }

  /** Stores every entry, zeros too, as two halves and from the last row up. */
  private static DMatrixSparseCSC untidy(DMatrixRMaj dense) {
    DMatrixSparseCSC sparse =
        new DMatrixSparseCSC(dense.numRows, dense.numCols, 2 * dense.getNumElements());
    for (int column = 0; column < dense.numCols; column++) {
      for (int k = 2 * dense.numRows - 1; k >= 0; k--) {
        sparse.nz_rows[sparse.nz_length] = k % dense.numRows;
        sparse.nz_values[sparse.nz_length++] = dense.get(k % dense.numRows, column) / 2;
      }
      sparse.col_idx[column + 1] = sparse.nz_length;
    }
    return sparse;
  }
}
