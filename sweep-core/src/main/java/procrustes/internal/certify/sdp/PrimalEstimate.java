package procrustes.internal.certify.sdp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.factor.Cholesky;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * The primal partner W of a matrix Q under the barrier, which is μQ⁻¹ on the path. With W in place
 * of μQ⁻¹ in the Hessian, Newton's direction is the primal-dual one of Helmberg, Kojima and
 * Monteiro. Without it, a step that comes too near the boundary is followed by hundreds of tiny
 * ones.
 */
final class PrimalEstimate {
  /** One step leaves a partner at least this share of itself, in every direction. */
  private static final double KEPT = 0.1;

  private static final double SHRINK = 0.7;
  private static final int MOST_TRIALS = 20;

  /** A partner after a step, and whether that was a whole one. */
  record Moved(DMatrixRMaj partner, boolean whole) {}

  private PrimalEstimate() {}

  /** Returns μQ⁻¹. */
  static DMatrixRMaj onPath(DMatrixRMaj inverse, double weight) {
    DMatrixRMaj partner = inverse.createLike();
    CommonOps_DDRM.scale(weight, inverse, partner);
    return partner;
  }

  /** Moves W towards μQ⁻¹ − sym(Q⁻¹·change·W), which solves the linearised QW = μI. */
  static Moved after(
      DMatrixRMaj partner,
      DMatrixRMaj inverse,
      DMatrixRMaj change,
      double weight,
      Products products) {
    DMatrixRMaj target = partner.createLike();
    Matrices.combineWithTranspose(
        -0.5, -0.5, products.times(products.times(inverse, change), partner), target);
    Matrices.combine(1, target, weight, inverse, target);
    DMatrixRMaj trial = partner.createLike();
    double length = 1;
    for (int trials = 0; trials < MOST_TRIALS; trials++) {
      Matrices.combine(1 - length - KEPT, partner, length, target, trial);
      if (Cholesky.of(trial) != null) {
        Matrices.combine(1 - length, partner, length, target, trial);
        return new Moved(trial, trials == 0);
      }
      length *= SHRINK;
    }
    return new Moved(onPath(inverse, weight), false);
  }

  /** The same for a diagonal Q. */
  static Moved after(double[] partners, double[] q, double[] change, double weight) {
    DMatrixRMaj next = new DMatrixRMaj(q.length, 1);
    Arrays.setAll(next.data, k -> after(partners[k], q[k], change[k], weight));
    return new Moved(
        next, IntStream.range(0, q.length).allMatch(k -> next.data[k] > KEPT * partners[k]));
  }

  /** The same for numbers. */
  static double after(double partner, double q, double change, double weight) {
    double target = (weight - change * partner) / q;
    return target > KEPT * partner ? target : KEPT * partner;
  }
}
