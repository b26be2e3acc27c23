package procrustes.internal.solve;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.Hessian;
import procrustes.Objective;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.RunClock;
import procrustes.internal.method.SmoothObjective;

/** A problem of which only F, its gradient and perhaps its Hessian are known. */
public final class FunctionProblem implements ManifoldProblem, SmoothObjective {
  private final Objective function;
  private final @Nullable Hessian hessian;
  private final Products products;
  private @Nullable Evaluation foreseen;

  private record Evaluation(DMatrixRMaj x, double value, DMatrixRMaj gradient) {}

  /** Wraps a user's functions. */
  public FunctionProblem(Objective function, @Nullable Hessian hessian, Products products) {
    this.function = function;
    this.hessian = hessian;
    this.products = products;
  }

  @Override
  public Products products() {
    return products;
  }

  @Override
  public SmoothObjective objective() {
    return this;
  }

  /** Keeps its evaluation for the method's first, so that the function sees no uncounted call. */
  @Override
  public double gradientScale(StartingPoint start, RunClock clock) {
    DMatrixRMaj x0 = start.get();
    DMatrixRMaj gradient = x0.createLike();
    foreseen = new Evaluation(x0, function.evaluate(x0, gradient), gradient);
    return Matrices.norm(gradient);
  }

  @Override
  public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
    Evaluation known = foreseen;
    foreseen = null;
    if (known == null || !Arrays.equals(known.x.data, x.data)) {
      return function.evaluate(x, gradient);
    }
    gradient.setTo(known.gradient);
    return known.value;
  }

  @Override
  public Optional<Hessian> hessian() {
    return Optional.ofNullable(hessian);
  }
}
