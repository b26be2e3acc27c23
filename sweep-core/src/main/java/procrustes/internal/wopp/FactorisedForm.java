package procrustes.internal.wopp;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.sparse.GramFactors;
import procrustes.internal.linalg.sparse.SparseGram;
import procrustes.internal.method.Preconditioner;
import procrustes.internal.stiefel.Point;

/**
 * A form of F that is preconditioned by sparse factors, for one run. Column j of the Hessian is
 * about KⱼⱼH − Λⱼⱼ, and is taken for Kⱼⱼ(H + σI) with σ the mean of max(0, −Λⱼⱼ/Kⱼⱼ).
 *
 * <p>Costly factors wait until the diagonal preconditioner has spent as much as they will.
 */
public final class FactorisedForm implements ProcrustesObjective, Preconditioner {
  /** The factors are renewed once σ has changed by this factor. */
  private static final double DRIFT = 4;

  /** Factors that cost no more than so many products with H are used from the start. */
  private static final double FREE_PRODUCTS = 200;

  /** A column counts as if Kⱼⱼ were at least this share of the mean. */
  private static final double LEAST_SHARE = 1e-8;

  private final ProcrustesObjective form;
  private final SparseGram gram;
  private final Preconditioner diagonal;
  private final double[] diagonalOfK;
  private double productsToWait;
  private @Nullable GramFactors factors;
  private double shift;

  /** For a form in whose coordinates H is as given and K has this diagonal. */
  FactorisedForm(ProcrustesObjective form, SparseGram gram, double[] diagonalOfK, Shape shape) {
    this.form = form;
    this.gram = gram;
    this.diagonalOfK = diagonalOfK;
    diagonal = form.preconditioner();
    productsToWait = gram.flops() / shape.factoredFlops() - FREE_PRODUCTS;
  }

  @Override
  public double weigh(Point point, DMatrixRMaj weights) {
    int n = diagonalOfK.length;
    double mean = Matrices.sum(diagonalOfK) / n;
    double wanted = DiagonalPreconditioner.uncertainty(point) / mean;
    for (int j = 0; j < n; j++) {
      double pull = Math.max(0, -point.multiplier().get(j, j));
      wanted += pull / Math.max(diagonalOfK[j], LEAST_SHARE * mean) / n;
    }
    boolean stale = factors == null || wanted > DRIFT * shift || shift > DRIFT * wanted;
    if (productsToWait <= 0 && stale && Double.isFinite(wanted)) {
      shift = wanted;
      factors = gram.inverse(shift).orElse(null);
    }
    if (factors == null) {
      return diagonal.weigh(point, weights);
    }
    for (int j = 0; j < n; j++) {
      // Where Kⱼⱼ is small, the column's own shift is its curvature.
      double own = -point.multiplier().get(j, j);
      weights.data[j] = 1 / Math.max(Math.max(diagonalOfK[j], own / shift), LEAST_SHARE * mean);
    }
    Arrays.setAll(weights.data, at -> weights.data[at % n]);
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Optional<Consumer<DMatrixRMaj>> coupling() {
    return Optional.ofNullable(factors).map(inverse -> z -> inverse.solve(z, z));
  }

  @Override
  public Preconditioner preconditioner() {
    return this;
  }

  @Override
  public void hessian(DMatrixRMaj z, DMatrixRMaj result) {
    productsToWait--;
    form.hessian(z, result);
  }

  @Override
  public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
    return form.evaluate(x, gradient);
  }

  @Override
  public double cancellation() {
    return form.cancellation();
  }

  @Override
  public DMatrixRMaj hessianDiagonal() {
    return form.hessianDiagonal();
  }

  @Override
  public DMatrixRMaj enter(DMatrixRMaj x) {
    return form.enter(x);
  }

  @Override
  public DMatrixRMaj leave(DMatrixRMaj x) {
    return form.leave(x);
  }
}
