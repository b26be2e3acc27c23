package procrustes.internal.linalg;

import org.ejml.data.DMatrixRMaj;

/**
 * Matrix arithmetic in one precision, so that an algorithm is written once for doubles and floats.
 * The last argument receives the result. It may be an operand of an entrywise operation.
 *
 * @param <M> the type of a matrix
 */
public interface Precision<M> {
  /** A new matrix of zeros. */
  M newMatrix(int rows, int columns);

  /** Sets the result to scale·A. The scale should bring A's entries near 1. */
  void load(double scale, DMatrixRMaj a, M result);

  /** Sets the result to scale·A. */
  void store(double scale, M a, DMatrixRMaj result);

  /** ⟨A, B⟩. */
  double dot(M a, M b);

  /** C = α·A. */
  void scale(double alpha, M a, M c);

  /** C = α·A + β·B. */
  void combine(double alpha, M a, double beta, M b, M c);

  /** C = A∘B. */
  void multiplyEntries(M a, M b, M c);

  /** C = −(A + Aᵀ)/2, for a square A that is not C. */
  void negatedSymmetricPart(M a, M c);

  /** C += A·B. */
  void addTimes(M a, M b, M c);

  /** C = Aᵀ·B. */
  void transposeTimes(M a, M b, M c);
}
