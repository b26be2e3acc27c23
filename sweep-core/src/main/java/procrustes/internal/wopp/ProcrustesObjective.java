package procrustes.internal.wopp;

import org.ejml.data.DMatrixRMaj;
import procrustes.Objective;

/**
 * One way to evaluate a Procrustes objective, perhaps in rotated coordinates. Every form gives the
 * same iterates in exact arithmetic; they differ in cost and rounding. H is AᵀA and K is CCᵀ.
 */
public interface ProcrustesObjective extends Objective {
  /** Sets the result to HZK, the Euclidean Hessian applied to Z. */
  void hessian(DMatrixRMaj z, DMatrixRMaj result);

  /** Returns the Hessian's diagonal: entry (i, j) is Hᵢᵢ·Kⱼⱼ. */
  DMatrixRMaj hessianDiagonal();

  /** The size of the terms that cancel in F, beyond F itself. */
  double cancellation();

  /** Returns a user's X in this form's coordinates. */
  DMatrixRMaj enter(DMatrixRMaj x);

  /** Returns a point of this form in the user's coordinates. */
  DMatrixRMaj leave(DMatrixRMaj x);
}
