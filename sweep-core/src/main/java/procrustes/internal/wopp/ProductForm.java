package procrustes.internal.wopp;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.FMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.SinglePrecision;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.SingleHessian;

/** The expanded F, with H applied by matrix products. */
final class ProductForm extends ExpandedForm {
  private final BiConsumer<DMatrixRMaj, DMatrixRMaj> timesH;
  private final double[] diagonalOfH;
  private final @Nullable DMatrixRMaj gram;

  /** K's eigenvalues, in every row. */
  private final DMatrixRMaj weights;

  /** Multiplies by {@code gram}, which is AᵀA; or without it by A and then by Aᵀ. */
  ProductForm(Expansion expansion, Operator a, @Nullable DMatrixRMaj gram, Products products) {
    super(expansion, expansion.linear(), products);
    this.gram = gram;
    if (gram == null) {
      timesH = a.normal(linear().numCols, products);
      diagonalOfH = a.squaredColumnNorms();
    } else {
      timesH = (x, result) -> products.times(gram, x, result);
      diagonalOfH = Matrices.diagonal(gram);
    }
    double[] ones = new double[diagonalOfH.length];
    Arrays.fill(ones, 1);
    weights = Matrices.outer(ones, expansion.right().values());
  }

  @Override
  public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
    timesH.accept(x, gradient);
    return evaluate(x, weights, gradient, gradient);
  }

  @Override
  public void hessian(DMatrixRMaj z, DMatrixRMaj result) {
    timesH.accept(z, result);
    Matrices.multiplyEntries(weights, result, result);
  }

  @Override
  public Optional<SingleHessian> singleHessian(SinglePrecision precision) {
    double largest = Matrices.max(diagonalOfH);
    if (gram == null || largest == 0) {
      return Optional.empty();
    }
    double unit = largest * Matrices.max(expansion.right().values()) + Matrices.norm(linear());
    FMatrixRMaj h = precision.newMatrix(gram.numRows, gram.numCols);
    FMatrixRMaj l = precision.newMatrix(weights.numRows, weights.numCols);
    precision.load(1 / largest, gram, h);
    precision.load(largest / unit, weights, l);
    return Optional.of(
        new SingleHessian(
            unit,
            (z, result) -> {
              precision.products().times(h, z, result);
              precision.multiplyEntries(l, result, result);
            }));
  }

  @Override
  public DMatrixRMaj hessianDiagonal() {
    return Matrices.outer(diagonalOfH, expansion.right().values());
  }
}
