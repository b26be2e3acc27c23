package procrustes;

import org.ejml.data.DMatrixRMaj;

/** The second derivative of an {@link Objective}. */
@FunctionalInterface
public interface Hessian {
  /**
   * Applies the Euclidean Hessian: the derivative of the gradient along Z, with no regard to the
   * constraint.
   *
   * @param x a matrix with orthonormal columns, which must be neither modified nor kept
   * @param z m×n, likewise
   * @param result m×n; receives the product in every entry
   */
  void times(DMatrixRMaj x, DMatrixRMaj z, DMatrixRMaj result);
}
