package procrustes;

import java.util.OptionalDouble;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import procrustes.internal.method.DerivativeErrors;
import procrustes.internal.wopp.ProcrustesData;

/**
 * The solvers. A call runs on the calling thread alone and leaves its arguments unchanged, so calls
 * may run side by side. Bad input throws {@link BadInputException}, and interrupting the thread
 * ends the call with a {@link java.util.concurrent.CancellationException}.
 *
 * <p>Start Java with {@code --add-modules jdk.incubator.vector}: without it the matrix products are
 * several times slower.
 */
public final class Procrustes {
  private Procrustes() {}

  /**
   * Looks for the global minimum of ½‖AXC − B‖² subject to XᵀX = I, with the method {@code auto}.
   *
   * @param a p×m, a {@code DMatrixRMaj} or a {@code DMatrixSparseCSC}
   * @param b p×q
   * @param c n×q, with n ≤ m
   * @return the best m×n X found, and whether it is proven global
   */
  public static Solution solve(DMatrix a, DMatrixRMaj b, DMatrixRMaj c) {
    return solve(a, b, c, Options.defaults());
  }

  /**
   * Minimises ½‖AXC − B‖² subject to XᵀX = I.
   *
   * @param a p×m, a {@code DMatrixRMaj} or a {@code DMatrixSparseCSC}
   * @param b p×q
   * @param c n×q, with n ≤ m
   * @param options the method, {@code auto} by default, and its settings
   * @return the result, converged or not
   */
  public static Solution solve(DMatrix a, DMatrixRMaj b, DMatrixRMaj c, Options options) {
    if (!(a instanceof DMatrixRMaj || a instanceof DMatrixSparseCSC)) {
      throw new BadInputException("A must be a DMatrixRMaj or a DMatrixSparseCSC");
    }
    return new Solution(
        options.request().solve(ProcrustesData.withDefaults(a, b, c, null)).outcome());
  }

  /**
   * Finds a stationary point of any smooth function on the m×n matrices with XᵀX = I.
   *
   * @param objective the function and its gradient
   * @param m the rows of X
   * @param n the columns of X, at most m
   * @param options a local method, {@code projected-gradient} by default, and its settings
   * @return the result, converged or not
   */
  public static Solution minimise(Objective objective, int m, int n, Options options) {
    return new Solution(options.request().minimise(objective, null, m, n).outcome());
  }

  /**
   * Finds a stationary point of a smooth function whose Hessian is known.
   *
   * @param objective the function and its gradient
   * @param hessian its second derivative
   * @param m the rows of X
   * @param n the columns of X, at most m
   * @param options a local method, {@code trust-region} by default, and its settings
   * @return the result, converged or not
   */
  public static Solution minimise(
      Objective objective, Hessian hessian, int m, int n, Options options) {
    return new Solution(options.request().minimise(objective, hessian, m, n).outcome());
  }

  /**
   * Checks a gradient against differences of its function, along the manifold.
   *
   * @param objective the function and its gradient
   * @param m the rows of X
   * @param n the columns of X, at most m
   * @param options the point at which to check: their start, or else their seed's random one
   * @return what was found
   */
  public static DerivativeCheck check(Objective objective, int m, int n, Options options) {
    return new DerivativeCheck(
        options.request().derivatives(objective, null, m, n).ofGradient(), OptionalDouble.empty());
  }

  /**
   * Checks a gradient against differences of its function, and a Hessian against differences of
   * that gradient.
   *
   * @param objective the function and its gradient
   * @param hessian its second derivative
   * @param m the rows of X
   * @param n the columns of X, at most m
   * @param options the point at which to check: their start, or else their seed's random one
   * @return what was found
   */
  public static DerivativeCheck check(
      Objective objective, Hessian hessian, int m, int n, Options options) {
    DerivativeErrors errors = options.request().derivatives(objective, hessian, m, n);
    return new DerivativeCheck(errors.ofGradient(), OptionalDouble.of(errors.ofHessian()));
  }
}
