package procrustes.internal.wopp;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.linalg.Products;

/**
 * F = ½⟨X, HXK⟩ − ⟨M, X⟩ + ½‖B‖² with M = AᵀBCᵀ, in coordinates where K is diagonal. H is applied
 * by a product, or is diagonal too: the diagonal frame, where an evaluation costs O(mn).
 */
public final class ExpandedForm implements ProcrustesObjective {
  private final Products products;
  private final Expansion expansion;
  private final @Nullable DMatrixRMaj rowBasis;
  private final @Nullable BiConsumer<DMatrixRMaj, DMatrixRMaj> timesH;
  private final DMatrixRMaj linear;
  private final double[] diagonalOfH;
  private final DMatrixRMaj weights;

  /** The form that applies H with {@code timesH}. */
  ExpandedForm(
      Expansion expansion,
      double[] diagonalOfH,
      BiConsumer<DMatrixRMaj, DMatrixRMaj> timesH,
      Products products) {
    this.products = products;
    this.expansion = expansion;
    this.timesH = timesH;
    this.diagonalOfH = diagonalOfH;
    rowBasis = null;
    linear = expansion.linear();
    double[] ones = new double[diagonalOfH.length];
    Arrays.fill(ones, 1);
    weights = Matrices.outer(ones, expansion.right().values());
  }

  /** The diagonal frame, for H's eigenpairs {@code left}. */
  ExpandedForm(Expansion expansion, Spectrum left, Products products) {
    this.products = products;
    this.expansion = expansion;
    timesH = null;
    diagonalOfH = left.values();
    rowBasis = left.vectors();
    linear = products.transposeTimes(left.vectors(), expansion.linear());
    weights = hessianDiagonal();
  }

  @Override
  public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
    Matrices.multiplyEntriesAndSubtract(weights, unweighted(x, gradient), linear, gradient);
    double value = (Matrices.dot(x, gradient) - Matrices.dot(x, linear)) / 2 + expansion.constant();
    return Math.max(value, 0);
  }

  @Override
  public void hessian(DMatrixRMaj z, DMatrixRMaj result) {
    Matrices.multiplyEntries(weights, unweighted(z, result), result);
  }

  /** What the weights multiply: HZ, written to the workspace, or Z itself in the diagonal frame. */
  private DMatrixRMaj unweighted(DMatrixRMaj z, DMatrixRMaj workspace) {
    if (timesH == null) {
      return z;
    }
    timesH.accept(z, workspace);
    return workspace;
  }

  @Override
  public DMatrixRMaj hessianDiagonal() {
    return Matrices.outer(diagonalOfH, expansion.right().values());
  }

  @Override
  public double cancellation() {
    return expansion.constant();
  }

  /** M in this form's coordinates. */
  public DMatrixRMaj linear() {
    return linear;
  }

  /** ‖M‖ plus the least ‖HXK‖ in the diagonal frame: the size of a gradient's terms at best. */
  public double leastGradientScale() {
    int n = weights.numCols;
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += weights.get(i, n - 1 - i) * weights.get(i, n - 1 - i);
    }
    return Math.sqrt(sum) + Matrices.norm(linear);
  }

  /** Whether H is diagonal, with ascending entries as K's are. */
  public boolean isDiagonal() {
    return timesH == null;
  }

  @Override
  public DMatrixRMaj enter(DMatrixRMaj x) {
    DMatrixRMaj turned = products.times(x, expansion.right().vectors());
    return rowBasis == null ? turned : products.transposeTimes(rowBasis, turned);
  }

  @Override
  public DMatrixRMaj leave(DMatrixRMaj x) {
    DMatrixRMaj turned = products.timesTranspose(x, expansion.right().vectors());
    return rowBasis == null ? turned : products.times(rowBasis, turned);
  }
}
