package procrustes.internal.linalg.kernel;

import static jdk.incubator.vector.DoubleVector.SPECIES_256;

import jdk.incubator.vector.DoubleVector;
import org.ejml.data.DMatrixRMaj;

/** A sparse triangular solve with a row of X in each vector. It needs vectors of 256 bits. */
final class VectorSubstitution extends Substitution {
  @Override
  public void forward(DMatrixRMaj block, int[] columns, double[] x) {
    double[] entries = block.data;
    int size = columns.length;
    for (int k = 0; k < block.numRows; k++) {
      DoubleVector pivot = DoubleVector.fromArray(SPECIES_256, x, columns[k] * WIDTH);
      for (int i = k + 1; i < size; i++) {
        int row = columns[i] * WIDTH;
        DoubleVector.broadcast(SPECIES_256, entries[k * size + i])
            .fma(pivot, DoubleVector.fromArray(SPECIES_256, x, row))
            .intoArray(x, row);
      }
    }
  }

  @Override
  public void backward(DMatrixRMaj block, int[] columns, double[] x) {
    double[] entries = block.data;
    int size = columns.length;
    for (int k = block.numRows - 1; k >= 0; k--) {
      DoubleVector next = DoubleVector.fromArray(SPECIES_256, x, columns[k] * WIDTH);
      DoubleVector other = DoubleVector.zero(SPECIES_256);
      for (int i = size - 1; i > k; i--) {
        DoubleVector sum =
            DoubleVector.broadcast(SPECIES_256, entries[k * size + i])
                .fma(DoubleVector.fromArray(SPECIES_256, x, columns[i] * WIDTH), next);
        next = other;
        other = sum;
      }
      next.add(other).intoArray(x, columns[k] * WIDTH);
    }
  }
}
