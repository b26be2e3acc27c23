package procrustes.internal.linalg.kernel;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * Dense matrix products. The last argument receives the result; it has the right shape already and
 * is neither factor. An instance owns workspace, so it serves one thread.
 */
public interface Products {
  /** C = A·B. */
  void times(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c);

  /** C += A·B. */
  void addTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c);

  /** C = Aᵀ·B. */
  void transposeTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c);

  /** C = A·Bᵀ. */
  void timesTranspose(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c);

  /** C = Aᵀ·A, exactly symmetric. */
  void gram(DMatrixRMaj a, DMatrixRMaj c);

  /** C = A·B for a product known to be symmetric: the upper triangle, mirrored. */
  void symmetricTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c);

  /** Returns A·B as a new matrix. */
  default DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj c = new DMatrixRMaj(a.numRows, b.numCols);
    times(a, b, c);
    return c;
  }

  /** Returns Aᵀ·B as a new matrix. */
  default DMatrixRMaj transposeTimes(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj c = new DMatrixRMaj(a.numCols, b.numCols);
    transposeTimes(a, b, c);
    return c;
  }

  /** Returns A·Bᵀ as a new matrix. */
  default DMatrixRMaj timesTranspose(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj c = new DMatrixRMaj(a.numRows, b.numRows);
    timesTranspose(a, b, c);
    return c;
  }

  /** Products in single precision, where this kernel has them. */
  default Optional<SingleProducts> single() {
    return Optional.empty();
  }

  /**
   * Products whose bits depend on neither the kernel nor the processor, for generating instances.
   */
  static Products reproducible() {
    return new TiledProducts(Arithmetic.REPRODUCIBLE);
  }
}
