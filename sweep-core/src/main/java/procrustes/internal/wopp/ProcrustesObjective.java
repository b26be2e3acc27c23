package procrustes.internal.wopp;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import procrustes.Hessian;
import procrustes.internal.method.Preconditioner;
import procrustes.internal.method.SmoothObjective;

/**
 * One way to evaluate a Procrustes objective, perhaps in rotated coordinates. Every form gives a
 * gradient method the same iterates in exact arithmetic; they differ in cost and rounding. H is AᵀA
 * and K is CCᵀ.
 */
public interface ProcrustesObjective extends SmoothObjective {
  /** Sets the result to HZK, the Euclidean Hessian applied to Z. */
  void hessian(DMatrixRMaj z, DMatrixRMaj result);

  /** Returns the Hessian's diagonal: entry (i, j) is Hᵢᵢ·Kⱼⱼ. It must not be modified. */
  DMatrixRMaj hessianDiagonal();

  @Override
  default Optional<Hessian> hessian() {
    return Optional.of((x, z, result) -> hessian(z, result));
  }

  @Override
  default Preconditioner preconditioner() {
    return new DiagonalPreconditioner(hessianDiagonal());
  }

  /** Returns a user's X in this form's coordinates. */
  DMatrixRMaj enter(DMatrixRMaj x);

  /** Returns a point of this form in the user's coordinates. */
  DMatrixRMaj leave(DMatrixRMaj x);
}
