package procrustes.internal.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.Method;
import procrustes.Options;
import procrustes.Procrustes;
import procrustes.Solution;
import procrustes.internal.linalg.kernel.ColdStart;
import procrustes.internal.linalg.random.Draws;
import procrustes.testing.ChildJvm;

/** Sparse solves and their bounds are the same bits at any vector width, and on any JDK. */
class SparseBitsIT {
  private static final String RESULTS = "results -1201469020";

  @ParameterizedTest
  @ValueSource(strings = {"-XX:MaxVectorSize=64", "-XX:MaxVectorSize=16", "-Dplain=true"})
  void everyLoopGivesThePinnedBits(String option) throws Exception {
    assertThat(ChildJvm.run(Probe.class, ChildJvm.VECTOR_MODULE, option).lines()).contains(RESULTS);
  }

  /** The path needs extended precision, and the grid has fronts that are wide enough for tiles. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      if (!Boolean.getBoolean("plain")) {
        ColdStart.end();
      }
      DMatrixSparseCSC grid = SparseMatrices.grid(20, 20);
      int[] hashes = {
        hash(SparseMatrices.path(4000, 2), new DMatrixRMaj(4000, 1)),
        hash(grid, new DMatrixRMaj(400, 2)),
        hash(grid, new Draws(1, Draws.Purpose.INSTANCE).gaussian(400, 2))
      };
      System.out.println("results " + Arrays.hashCode(hashes));
    }

    private static int hash(DMatrixSparseCSC a, DMatrixRMaj b) {
      Options options = Options.defaults().withMethod(Method.TRUST_REGION);
      Solution found = Procrustes.solve(a, b, CommonOps_DDRM.identity(b.numCols), options);
      return Arrays.hashCode(found.x().data) + Double.hashCode(found.gapBound());
    }
  }
}
