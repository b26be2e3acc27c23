package procrustes.internal.solve;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.certify.ProofOptions;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.method.MethodContext;
import procrustes.internal.method.Monitor;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/**
 * One run of one method on one problem, as {@link Pipeline#prepare} makes it.
 *
 * @param seed picks any restarts
 */
public record Attempt(
    MethodType method,
    ManifoldProblem problem,
    StartingPoint x0,
    long seed,
    MethodContext context,
    ProofOptions proof) {

  /** Where the method is to begin, which it must not modify. */
  public DMatrixRMaj start() {
    return switch (config().get(Parameters.START)) {
      case RANDOM -> x0.get();
      case LEAST_SQUARES -> manifold().project(problem.leastSquares(monitor().clock()));
    };
  }

  /** Evaluates X on the problem's own objective, as the judge needs it. That is not counted. */
  public Point examine(DMatrixRMaj x) {
    return Point.at(manifold(), x, problem.objective());
  }

  public SolverConfig config() {
    return context.config();
  }

  public Monitor monitor() {
    return context.monitor();
  }

  public Stiefel manifold() {
    return context.manifold();
  }

  public double tolerance() {
    return context.tolerance();
  }
}
