package procrustes.internal.wopp.bound;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Multipliers of one form at which Q = K⊗H − S⊗I + I⊗T is positive definite, and T too unless X is
 * square. Its numbers guide the search and prove nothing: that is left to {@link DualProof}.
 */
interface DualPoint {
  /**
   * A direction of ascent.
   *
   * @param slope the derivative along it of what is being maximised
   */
  record Ascent(Multipliers direction, double slope) {}

  Multipliers multipliers();

  /** Twice the bound less ‖B‖²: tr S − tr T − vec(M)ᵀQ⁻¹vec(M). */
  double value();

  /** The barrier, log det Q + log det T, without the second term if X is square. */
  double barrier();

  /** Q⁻¹vec(M) as an m×n matrix: the X that minimises the Lagrangian. */
  DMatrixRMaj minimiser();

  /**
   * Newton's direction for value + weight·barrier, or null if rounding has destroyed its system.
   *
   * @param curvatureWeight the barrier's weight in the Hessian
   */
  @Nullable Ascent newton(double weight, double curvatureWeight);

  /** The point of this form at other multipliers, or null if they are not strictly feasible. */
  @Nullable DualPoint at(Multipliers multipliers);
}
