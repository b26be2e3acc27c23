package procrustes.internal.wopp;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.FMatrixRMaj;
import procrustes.internal.linalg.SinglePrecision;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.Preconditioner;
import procrustes.internal.method.SingleHessian;

/** The expanded F in the eigenbases of H and K, where an evaluation costs O(mn). */
public final class DiagonalFrame extends ExpandedForm {
  /** Past this ratio of curvatures, the rounding of the steepest directions hides the flattest. */
  private static final double GRADED = 1e8;

  private final Spectrum left;
  private final DMatrixRMaj curvatures;
  private final Optional<Preconditioner> preconditioner;

  DiagonalFrame(Expansion expansion, Spectrum left, Products products) {
    super(expansion, products.transposeTimes(left.vectors(), expansion.linear()), products);
    this.left = left;
    curvatures = Matrices.outer(left.values(), expansion.right().values());
    preconditioner = Optional.empty();
  }

  /** The same frame, preconditioned by the weights of its diagonal bound. */
  public DiagonalFrame(DiagonalFrame frame, DMatrixRMaj weights) {
    super(frame.expansion, frame.linear(), frame.products);
    left = frame.left;
    curvatures = frame.curvatures;
    preconditioner = Optional.of(new RelaxedPreconditioner(weights, curvatures));
  }

  @Override
  public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
    return evaluate(x, curvatures, x, gradient);
  }

  @Override
  public void hessian(DMatrixRMaj z, DMatrixRMaj result) {
    Matrices.multiplyEntries(curvatures, z, result);
  }

  @Override
  public Optional<SingleHessian> singleHessian(SinglePrecision precision) {
    double unit = largestCurvature() + Matrices.norm(linear());
    FMatrixRMaj scaled = precision.newMatrix(curvatures.numRows, curvatures.numCols);
    precision.load(1 / unit, curvatures, scaled);
    return Optional.of(
        new SingleHessian(unit, (z, result) -> precision.multiplyEntries(scaled, z, result)));
  }

  @Override
  public DMatrixRMaj hessianDiagonal() {
    return curvatures;
  }

  @Override
  public Preconditioner preconditioner() {
    return preconditioner.orElseGet(super::preconditioner);
  }

  public double largestCurvature() {
    return curvatures.get(curvatures.getNumElements() - 1);
  }

  /** The least dᵢlⱼ that rounding can tell from zero. */
  public double leastCurvature() {
    return left.leastResolved() * expansion.right().leastResolved();
  }

  /** Whether the data are so badly scaled or ill-conditioned that F needs more than one descent. */
  public boolean isGraded() {
    return largestCurvature() > GRADED * leastCurvature();
  }

  /** ‖M‖ plus the least ‖HXK‖: the size of a gradient's terms at best. */
  public double leastGradientScale() {
    int n = curvatures.numCols;
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += curvatures.get(i, n - 1 - i) * curvatures.get(i, n - 1 - i);
    }
    return Math.sqrt(sum) + Matrices.norm(linear());
  }

  @Override
  public DMatrixRMaj enter(DMatrixRMaj x) {
    return products.transposeTimes(left.vectors(), super.enter(x));
  }

  @Override
  public DMatrixRMaj leave(DMatrixRMaj x) {
    return products.times(left.vectors(), super.leave(x));
  }
}
