package procrustes.internal.solve;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import procrustes.BadInputException;
import procrustes.internal.certify.Certificate;
import procrustes.internal.certify.LowerBound;
import procrustes.internal.certify.ProofOptions;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.Descent;
import procrustes.internal.method.LocalMethod;
import procrustes.internal.method.MethodResult;
import procrustes.internal.method.RunClock;
import procrustes.internal.method.SmoothObjective;
import procrustes.internal.stiefel.Point;

/** An objective on the m×n manifold, with the set-up that its runs share. It serves one thread. */
public interface ManifoldProblem {
  /** The products for all work on this problem. */
  Products products();

  /** F as it was stated, on which results are judged. */
  SmoothObjective objective();

  /** The size of the terms that make up a gradient: the unit of a relative tolerance. */
  default double gradientScale(StartingPoint x0, RunClock clock) {
    DMatrixRMaj gradient = x0.get().createLike();
    objective().evaluate(x0.get(), gradient);
    return Matrices.norm(gradient);
  }

  /** The minimiser of F without the constraint, where there is a formula. Not to be modified. */
  default DMatrixRMaj leastSquares(RunClock clock) {
    throw new BadInputException("start: least-squares needs A, B and C");
  }

  /** Runs a local method from the attempt's start. A problem may do so in a faster form of F. */
  default MethodResult descend(Attempt attempt, LocalMethod.Factory method) {
    return new Descent(attempt.context(), objective(), attempt.start(), attempt.tolerance())
        .run(method);
  }

  /** Compares an evaluated, differentiated point with the global minimum. */
  default Certificate certify(Point point, ProofOptions options) {
    return Certificate.NONE;
  }

  /** The best bound that can be had without a solver's point. */
  default Optional<LowerBound> lowerBound(ProofOptions options) {
    return Optional.empty();
  }
}
