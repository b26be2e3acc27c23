package procrustes.internal.linalg.kernel;

import static procrustes.internal.linalg.kernel.VectorArithmetic.LANES;
import static procrustes.internal.linalg.kernel.VectorArithmetic.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.ejml.data.DMatrixRMaj;

/** A sparse triangular solve with a row of X in each vector. */
final class VectorSubstitution extends Substitution {
  @Override
  public int width() {
    return LANES;
  }

  @Override
  public void forward(DMatrixRMaj block, int[] columns, double[] x) {
    double[] entries = block.data;
    int size = columns.length;
    for (int k = 0; k < block.numRows; k++) {
      DoubleVector pivot = DoubleVector.fromArray(SPECIES, x, columns[k] * LANES);
      for (int i = k + 1; i < size; i++) {
        int row = columns[i] * LANES;
        DoubleVector.broadcast(SPECIES, entries[k * size + i])
            .fma(pivot, DoubleVector.fromArray(SPECIES, x, row))
            .intoArray(x, row);
      }
    }
  }

  @Override
  public void backward(DMatrixRMaj block, int[] columns, double[] x) {
    double[] entries = block.data;
    int size = columns.length;
    for (int k = block.numRows - 1; k >= 0; k--) {
      DoubleVector next = DoubleVector.fromArray(SPECIES, x, columns[k] * LANES);
      DoubleVector other = DoubleVector.zero(SPECIES);
      for (int i = size - 1; i > k; i--) {
        DoubleVector sum =
            DoubleVector.broadcast(SPECIES, entries[k * size + i])
                .fma(DoubleVector.fromArray(SPECIES, x, columns[i] * LANES), next);
        next = other;
        other = sum;
      }
      next.add(other).intoArray(x, columns[k] * LANES);
    }
  }
}
