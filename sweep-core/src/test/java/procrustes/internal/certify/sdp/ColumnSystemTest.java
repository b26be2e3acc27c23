package procrustes.internal.certify.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.scaled;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Matrices;

class ColumnSystemTest {
  private static final int M = 100;
  private static final int N = 75;

  /** The EJML kernel has no single precision, so it gives the direction in doubles. */
  @Test
  void singlePrecisionGivesTheDirectionOfDoubles() {
    assertThat(ColumnSystem.isDear(M, N)).isTrue();
    DMatrixRMaj rough = direction(Kernel.VECTOR);
    DMatrixRMaj exact = direction(Kernel.EJML);
    assertThat(distance(rough, exact) / Matrices.norm(exact)).isBetween(1e-12, 1e-4);
  }

  /** In units whose numbers no float can hold. */
  private static DMatrixRMaj direction(Kernel kernel) {
    Random random = new Random(1);
    ColumnSystem system = new ColumnSystem(M, 1e-50, kernel.newProducts());
    DMatrixRMaj x = orthonormal(M, N, random);
    for (int j = 0; j < N; j++) {
      DMatrixRMaj inverse = CommonOps_DDRM.diag(random.doubles(M, 1e48, 2e48).toArray());
      system.addColumn(
          inverse, scaled(1e-50, inverse), CommonOps_DDRM.extractColumn(x, j, null).data);
    }
    DMatrixRMaj identity = CommonOps_DDRM.identity(M);
    system.addBarrierOfT(scaled(1e49, identity), identity);
    return system.solve(new NewtonBudget(() -> false)).t();
  }
}
