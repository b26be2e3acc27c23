package procrustes.internal.linalg.sparse;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Matrices;

/**
 * Numbers that the least eigenvalues of H = AᵀA are proven not to be below, rounding included. Ritz
 * pairs only say where to look: poor ones make the bounds weak, and never wrong.
 *
 * <p>If H − ρI has factors with k pivots that are not positive, then λₖ₊₁ ≥ ρ less the factors'
 * error. That bounds the eigenvalues above a cut. Those below follow from their residuals if these
 * are small enough, and else from further cuts.
 */
public final class EigenvalueBounds {
  /** The share of the eigenvalues that the bounds aim to fall short by, at most. */
  private static final double SLACK = 2e-7;

  /** No more is spent than the time of so many factorisations in doubles, or of so many flops. */
  private static final int MOST_FACTORISATIONS = 4 * (GramFactors.EXTENDED_COST + 1);

  private static final double FREE_FLOPS = 1e10;

  private final SparseGram h;
  private final Lobpcg.Eigenpairs pairs;
  private final BooleanSupplier goesOn;
  private final double[] bounds;
  private final double slack;
  private double flopsLeft;
  private boolean extended;

  private EigenvalueBounds(
      SparseGram h, Lobpcg.Eigenpairs pairs, double[] weights, BooleanSupplier goesOn) {
    this.h = h;
    this.pairs = pairs;
    this.goesOn = goesOn;
    bounds = new double[weights.length];
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * pairs.values()[i];
    }
    slack = sum > 0 ? SLACK * sum / Matrices.sum(weights) : 0;
    flopsLeft = Math.max(FREE_FLOPS, MOST_FACTORISATIONS * h.flops());
  }

  /**
   * Bounds as many eigenvalues as there are weights, aiming at six digits of their weighted sum.
   *
   * @param goesOn asked before each factorisation
   */
  public static double[] of(
      SparseGram h, Lobpcg.Eigenpairs pairs, double[] weights, BooleanSupplier goesOn) {
    EigenvalueBounds search = new EigenvalueBounds(h, pairs, weights, goesOn);
    search.descend();
    return search.bounds;
  }

  /** Settles the eigenvalues from the last to the first. */
  private void descend() {
    double[] values = pairs.values();
    int count = bounds.length;
    // Values that the rounding of AX could make up may be zeros.
    double noise = Math.max(slack, 0x1p-96 * h.norm * h.norm);
    if (count < values.length && values[count - 1] > noise) {
      double gap = (values[count] - values[count - 1]) / 4;
      double above = values[count - 1] + gap;
      if (areTight(fromResiduals(count, values[count - 1] + gap / 2))) {
        raiseBelow(cut(above, gap / 2), above);
      }
    }
    for (int i = count - 1; i >= 0 && values[i] > noise; i--) {
      if (bounds[i] < values[i] - 2 * slack) {
        raiseBelow(cut(values[i] - slack, slack), values[i] - slack);
      }
    }
  }

  /** That the eigenvalue of this index, from 0, and all later ones are not below a value. */
  private record Cut(int index, double value) {}

  /** Counts the eigenvalues below ρ, in the precision that brings the error within a limit. */
  private Cut cut(double rho, double limit) {
    Cut best = new Cut(Integer.MAX_VALUE, 0);
    extended |= UNIT_ROUNDOFF * h.norm * h.norm > 1e6 * limit;
    while (true) {
      flopsLeft -= h.flops() * (extended ? GramFactors.EXTENDED_COST : 1);
      if (flopsLeft < 0 || !goesOn.getAsBoolean()) {
        return best;
      }
      GramFactors factors = h.factor(-rho, 0, extended);
      double error = factors.error();
      if (error < rho) {
        best = new Cut(factors.nonPositivePivots(), Math.nextDown(rho - error));
      }
      if (error <= limit || extended) {
        return best;
      }
      extended = true;
    }
  }

  private void raiseBelow(Cut cut, double rho) {
    for (int i = cut.index; i < bounds.length; i++) {
      bounds[i] = Math.max(bounds[i], cut.value);
    }
    if (cut.index > 0 && cut.index <= bounds.length && pairs.values()[cut.index - 1] < rho) {
      double[] lower = fromResiduals(cut.index, cut.value);
      for (int i = 0; i < lower.length; i++) {
        bounds[i] = lower[i] > bounds[i] ? lower[i] : bounds[i];
      }
    }
  }

  private boolean areTight(double[] lower) {
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] >= pairs.values()[i] - slack)) {
        return false;
      }
    }
    return true;
  }

  /**
   * If at most k eigenvalues are below β, and an orthonormal Q of k columns has Ritz values θᵢ &lt;
   * β and a residual of norm r, then λᵢ ≥ θᵢ − r²/(β − θᵢ). That is Temple's bound, which follows
   * for k &gt; 1 from Lehmann's (Parlett 1998, chapter 10). Q spans the first k Ritz vectors.
   */
  private double[] fromResiduals(int k, double beta) {
    DMatrixRMaj x = CommonOps_DDRM.extract(pairs.vectors(), 0, h.a.columns(), 0, k);
    DMatrixRMaj image = h.image(x);
    double[] values = Arrays.copyOf(pairs.values(), k);
    double sumError = UNIT_ROUNDOFF * (8.0 + h.a.rows() + h.a.columns()) * 1.01;
    DMatrixRMaj overlaps = h.gram(x);
    Matrices.addToDiagonal(-1, overlaps);
    double drift = Matrices.norm(overlaps) + sumError * 2 * k;
    double[] lower = new double[k];
    if (!(drift < 1e-3)) {
      return lower;
    }
    double productError = 1.01 * UNIT_ROUNDOFF * (h.a.longestLine() + 4) * h.norm;
    double errorOfImage = productError * Math.sqrt(k);
    double size = Matrices.norm(image) + errorOfImage;
    // By Weyl's and Ostrowski's theorems, the Ritz values of Q are this near those given, sorted.
    DMatrixRMaj projected = h.gram(image);
    CommonOps_DDRM.subtractEquals(projected, CommonOps_DDRM.diag(values));
    double blur = 1.01 * (Matrices.norm(projected) + size * (2 * errorOfImage + sumError * size));
    double rounding = h.norm * errorOfImage + 2 * productError * size;
    double residual =
        1.01 * (Matrices.norm(h.residual(x, image, values, x.createLike())) + rounding);
    Arrays.sort(values);
    if ((values[k - 1] + blur) * (1 + 2 * drift) < beta) {
      for (int i = 0; i < k; i++) {
        double gap = beta - (values[i] + blur) * (1 + 2 * drift);
        lower[i] = (values[i] - blur) * (1 - 2 * drift) - 1.01 * residual * residual / gap;
      }
    }
    return lower;
  }
}
