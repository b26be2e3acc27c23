package procrustes.internal.wopp;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/** F = ½⟨X, HXK⟩ − ⟨M, X⟩ + ½‖B‖² with M = AᵀBCᵀ, in coordinates where K is diagonal. */
public abstract sealed class ExpandedForm implements ProcrustesObjective
    permits DiagonalFrame, ProductForm {
  final Products products;
  final Expansion expansion;
  private final DMatrixRMaj linear;

  ExpandedForm(Expansion expansion, DMatrixRMaj linear, Products products) {
    this.products = products;
    this.expansion = expansion;
    this.linear = linear;
  }

  /**
   * Sets G to HXK − M and returns F, given two factors of HXK entry by entry. G may be one of them.
   */
  final double evaluate(DMatrixRMaj x, DMatrixRMaj left, DMatrixRMaj right, DMatrixRMaj gradient) {
    double value =
        Matrices.gradientAndValue(left, right, linear, x, gradient) / 2 + expansion.constant();
    return Math.max(value, 0);
  }

  @Override
  public final double cancellation() {
    return expansion.constant();
  }

  /** Whether H is diagonal too. */
  public final boolean isDiagonal() {
    return this instanceof DiagonalFrame;
  }

  /** M in this form's coordinates. */
  public final DMatrixRMaj linear() {
    return linear;
  }

  @Override
  public DMatrixRMaj enter(DMatrixRMaj x) {
    return products.times(x, expansion.right().vectors());
  }

  @Override
  public DMatrixRMaj leave(DMatrixRMaj x) {
    return products.timesTranspose(x, expansion.right().vectors());
  }
}
