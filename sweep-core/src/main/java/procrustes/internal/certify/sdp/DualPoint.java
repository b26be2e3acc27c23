package procrustes.internal.certify.sdp;

import java.util.function.DoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.kernel.Products;

/**
 * Multipliers of one form at which Q = K⊗H − S⊗I + I⊗T is positive definite, and T too unless X is
 * square. Its numbers guide the search and prove nothing: that is left to {@link DualProof}.
 *
 * <p>On the barrier's path, with weight μ, the relaxed X has the covariance μQ⁻¹, and I − XXᵀ is
 * μT⁻¹. A point carries its own estimates of these two {@link PrimalEstimate}s.
 */
abstract sealed class DualPoint permits DiagonalPoint, ColumnPoint, FullPoint {
  final DiagonalProblem problem;
  final Products products;
  final Multipliers multipliers;

  DualPoint(DiagonalProblem problem, Products products, Multipliers multipliers) {
    this.problem = problem;
    this.products = products;
    this.multipliers = multipliers;
  }

  /**
   * A direction of ascent.
   *
   * @param slope the derivative along it of what is being maximised
   * @param settled whether the partners could take their whole step. If not, a small slope may only
   *     mean that the boundary is in the way
   * @param after the point after a step of some length, or null if that is not strictly feasible
   */
  record Ascent(double slope, boolean settled, DoubleFunction<@Nullable DualPoint> after) {}

  /** Twice the bound less ‖B‖²: tr S − tr T − vec(M)ᵀQ⁻¹vec(M). */
  abstract double value();

  /** The barrier, log det Q + log det T, without the second term if X is square. */
  abstract double barrier();

  /** Q⁻¹vec(M) as an m×n matrix: the X that minimises the Lagrangian. */
  abstract DMatrixRMaj minimiser();

  /**
   * Newton's direction for value + weight·barrier, or null if rounding has destroyed its system.
   */
  abstract @Nullable Ascent newton(double weight, NewtonBudget effort);
}
