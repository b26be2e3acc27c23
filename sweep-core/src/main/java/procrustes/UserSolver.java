package procrustes;

import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/**
 * Your own solver, for {@code method: class} in a sweep file. The class is public, with a public
 * constructor that takes no arguments, and each run gets a new object. The sweep counts its calls
 * and judges the X that it returns.
 */
@FunctionalInterface
public interface UserSolver {
  /**
   * Minimises F over the matrices with orthonormal columns.
   *
   * @param problem the instance, for the length of this call
   * @param options the entry's {@code options}: each a Long, a Double, a Boolean or a String
   * @return X, m×n
   * @throws Exception to make the run an {@code error}, with the exception's message
   */
  DMatrixRMaj solve(Problem problem, Map<String, Object> options) throws Exception;

  /**
   * What a solver is given. Once a budget has run out, {@link #evaluate}, {@link #hessian} and
   * {@link #iterate} throw an {@link Error} that the solver should let pass.
   */
  interface Problem {
    /**
     * Gives the start.
     *
     * @return X₀, m×n, which is the solver's to modify
     */
    DMatrixRMaj x0();

    /**
     * Evaluates F and its Euclidean gradient, at the cost of one evaluation.
     *
     * @param x m×n
     * @param gradient m×n; receives ∂F/∂X
     * @return F(X)
     */
    double evaluate(DMatrixRMaj x, DMatrixRMaj gradient);

    /**
     * Applies the Euclidean Hessian, at the cost of one Hessian product. For an objective that has
     * none, it takes a central difference at the cost of two evaluations.
     *
     * @param x m×n
     * @param z m×n
     * @param result m×n; receives the Hessian at X times Z
     */
    void hessian(DMatrixRMaj x, DMatrixRMaj z, DMatrixRMaj result);

    /**
     * Ends an iteration and feeds the trace. It costs nothing, and may be left out.
     *
     * @param x the new iterate, which is the run's result if a budget runs out before the next
     */
    void iterate(DMatrixRMaj x);

    /**
     * Gives the stopping rule.
     *
     * @return the ‖G − XGᵀX‖ at which X counts as converged
     */
    double tolerance();

    /** {@return the ‖XᵀX − I‖ up to which X counts as feasible} */
    default double feasibilityTolerance() {
      return 1e-9;
    }

    /**
     * Gives the budget.
     *
     * @return the most iterations
     */
    long maxIterations();

    /**
     * Gives the source of any randomness.
     *
     * @return the run's seed
     */
    long seed();

    /** {@return the value of {@code family} in the problem's entry} */
    default String family() {
      return "";
    }

    /** {@return the family's keys, or the options of a user's objective, typed as options are} */
    default Map<String, Object> keys() {
      return Map.of();
    }

    /**
     * Reads the data of a Procrustes problem. That marks the run as {@code uncounted}.
     *
     * @return a dense copy of A
     * @throws UnsupportedOperationException for any other problem
     */
    DMatrixRMaj a();

    /**
     * As {@link #a}.
     *
     * @return a copy of B
     */
    DMatrixRMaj b();

    /**
     * As {@link #a}.
     *
     * @return a copy of C
     */
    DMatrixRMaj c();
  }
}
