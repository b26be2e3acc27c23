package procrustes.internal.search;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.Hessian;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.method.Preconditioner;
import procrustes.internal.method.SmoothObjective;
import procrustes.internal.wopp.DiagonalPreconditioner;

/**
 * The augmented Lagrangian of F in the diagonal frame, about a point where F and G are known.
 *
 * <p>There F is a sum of terms ½h(x − t)², each the maximum of y(x − t) − y²/2h over its force y.
 * Holding y near an estimate, with a penalty of 1/2ρ, leaves a term of curvature θh < ρ, for θ =
 * ρ/(ρ + h). Its slope at the point is θG + (1 − θ)y, and at the minimum that slope is the next y.
 */
final class CappedModel implements SmoothObjective {
  private final DMatrixRMaj centre;
  private final double value;
  private final DMatrixRMaj slopes;
  private final DMatrixRMaj curvatures;
  private final DMatrixRMaj move;

  /** Caps the curvatures h at ρ, for the estimated multipliers y. */
  CappedModel(DMatrixRMaj h, double cap, GradedDescent.Sample at, DMatrixRMaj multipliers) {
    centre = at.x();
    value = at.value();
    slopes = h.createLike();
    curvatures = h.createLike();
    move = h.createLike();
    for (int i = 0; i < h.data.length; i++) {
      double sum = cap + h.data[i];
      curvatures.data[i] = cap / sum * h.data[i];
      slopes.data[i] = cap / sum * at.gradient().data[i] + h.data[i] / sum * multipliers.data[i];
    }
  }

  @Override
  public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
    Matrices.subtract(x, centre, move);
    Matrices.multiplyEntries(curvatures, move, gradient);
    Matrices.combine(1, slopes, 1, gradient, gradient);
    return value + (Matrices.dot(move, slopes) + Matrices.dot(move, gradient)) / 2;
  }

  @Override
  public Optional<Hessian> hessian() {
    return Optional.of((x, z, result) -> Matrices.multiplyEntries(curvatures, z, result));
  }

  @Override
  public Preconditioner preconditioner() {
    return new DiagonalPreconditioner(curvatures);
  }

  @Override
  public double cancellation() {
    return (CommonOps_DDRM.elementMax(curvatures) + Matrices.norm(slopes))
        * Math.sqrt(centre.numCols);
  }
}
