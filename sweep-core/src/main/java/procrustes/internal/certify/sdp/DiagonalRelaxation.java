package procrustes.internal.certify.sdp;

import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * The diagonal form of the semidefinite bound, solved. Its matrices are m×n, in the diagonal frame,
 * and must not be modified.
 *
 * @param weights the qᵢⱼ, all positive: close to the diagonal of the Hessian at the minimum
 * @param minimiser Mᵢⱼ/qᵢⱼ, whose projection is a good start
 * @param lowerBound a number that the diagonal problem's minimum is not below
 * @param steps the Newton steps taken, at O(mn²) each
 * @param stopped whether a request to stop cut the search short
 */
public record DiagonalRelaxation(
    DMatrixRMaj weights, DMatrixRMaj minimiser, double lowerBound, int steps, boolean stopped) {
  /** The search ends when the barrier holds the bound back by at most this share of F's terms. */
  private static final double ACCURACY = 1e-5;

  /** Solves the relaxation. {@code stop} is asked before each step, and may throw. */
  public static DiagonalRelaxation of(
      DiagonalProblem problem, Products products, BooleanSupplier stop) {
    NewtonBudget effort = new NewtonBudget(stop);
    BarrierPath path = follow(problem, products, ACCURACY, effort);
    Multipliers multipliers = path.point().multipliers;
    return new DiagonalRelaxation(
        DiagonalPoint.weights(problem, multipliers),
        path.point().minimiser(),
        DualProof.ofDiagonals(problem, multipliers),
        effort.steps(),
        effort.isStopped());
  }

  /** Follows the path until the barrier costs at most this share of F's terms. */
  static BarrierPath follow(
      DiagonalProblem problem, Products products, double accuracy, NewtonBudget effort) {
    double quadratic = problem.leastQuadratic();
    double linear = Math.sqrt(problem.n) * Matrices.norm(problem.linear);
    double terms = quadratic + Math.min(problem.constant, linear);
    double cost = Math.max(accuracy * terms, problem.resolution());
    double lastWeight = cost / problem.m / problem.n;
    BarrierPath path = DiagonalPoint.path(problem, products, effort);
    boolean alive = cost > 0 && path.centre();
    while (alive && path.weight() > lastWeight) {
      alive = path.advance();
    }
    return path;
  }
}
