package procrustes.internal.linalg.factor;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Arithmetic;

/**
 * A = [L 0]·Qᵀ for a matrix with no more rows than columns, where L is lower triangular and Q
 * orthogonal. Q stays a product of reflections, so it takes no more room than A.
 */
public final class LqFactors {
  private final int dimension;
  private final DMatrixRMaj lower;
  private final Reflectors reflectors;
  private final int determinant;

  /** Factors a matrix, dense or sparse, by Householder's method. */
  public LqFactors(Operator a) {
    int rows = a.rows();
    dimension = a.columns();
    DMatrixRMaj work = new DMatrixRMaj(rows, dimension);
    a.forEach(work::unsafe_set);
    lower = new DMatrixRMaj(rows, rows);
    reflectors = new Reflectors(rows, dimension);
    double[] vector = new double[dimension];
    int sign = 1;
    for (int j = 0; j < rows; j++) {
      int length = dimension - j;
      System.arraycopy(work.data, j * dimension, lower.data, j * rows, j);
      lower.set(j, j, reflectors.set(j, work.data, j * dimension + j, length));
      reflectors.get(j, vector);
      sign = vector[j] == 0 ? sign : -sign;
      for (int i = j + 1; i < rows; i++) {
        double overlap = Arithmetic.BEST.dot(vector, j, work.data, i * dimension + j, length);
        Arithmetic.BEST.addScaled(-overlap, vector, j, work.data, i * dimension + j, length);
      }
    }
    determinant = sign;
  }

  /** Returns L, with zeros added on its right up to this many columns. */
  public DMatrixRMaj lower(int columns) {
    DMatrixRMaj padded = new DMatrixRMaj(lower.numRows, columns);
    CommonOps_DDRM.insert(lower, padded, 0, 0);
    return padded;
  }

  /** Returns the first columns of Q. */
  public DMatrixRMaj basis(int columns) {
    DMatrixRMaj basis = CommonOps_DDRM.identity(dimension, columns);
    applyTo(basis);
    return basis;
  }

  /** Sets C to Q·C. */
  public void applyTo(DMatrixRMaj c) {
    reflectors.applyTo(c);
  }

  /** The determinant of Q. */
  public int determinant() {
    return determinant;
  }
}
