package procrustes.internal.linalg.sparse;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.random.Draws;

/** H = AᵀA for a sparse A whose factors are affordable. It serves one thread. */
public final class SparseGram {
  /** This share of its diagonal is added to H, so that rounding leaves it positive definite. */
  private static final double FLOOR = 0x1p-51;

  private static final double EXTENDED_FLOOR = 0x1p-80;

  /** A column counts as no shorter than this share of the longest, in squares. */
  private static final double SHORTEST = 0x1p-100;

  /** Doubles serve while the floor is at most this many times the curvature that it adds to. */
  private static final double MOST_BLUR = 4;

  /** The share of a value that is allowed for rounding, in proving H above it. */
  private static final double MARGIN = 1e-3;

  final AssemblyTree tree;
  final Operator a;
  final Products products;

  /** Bounds the 2-norm of |A|. */
  final double norm;

  private final double[] diagonal;

  public SparseGram(AssemblyTree tree, Products products) {
    this.tree = tree;
    this.products = products;
    a = tree.a;
    norm = a.normBound();
    diagonal = a.squaredColumnNorms();
    double least = SHORTEST * Matrices.max(diagonal);
    Arrays.setAll(diagonal, i -> Math.max(diagonal[i], least));
  }

  /** The flops of one factorisation in doubles. */
  public double flops() {
    return tree.flops();
  }

  /**
   * Factors H + σI as a preconditioner, in the precision that it needs. Empty if that is not
   * positive definite.
   */
  public Optional<GramFactors> inverse(double shift) {
    GramFactors plain = factor(shift, FLOOR, false);
    boolean definite = plain.nonPositivePivots() == 0;
    boolean suspect = Math.abs(shift) < 0x1p10 * FLOOR * Matrices.max(diagonal);
    if (suspect && !(definite && resolves(plain, shift))) {
      return Optional.of(factor(shift, EXTENDED_FLOOR, true))
          .filter(factors -> factors.nonPositivePivots() == 0);
    }
    return definite ? Optional.of(plain) : Optional.empty();
  }

  /** Factors H + σI, plus a share of H's diagonal. */
  GramFactors factor(double shift, double share, boolean extended) {
    double[] shifts = new double[diagonal.length];
    Arrays.setAll(shifts, i -> shift + share * diagonal[i]);
    return new GramFactors(tree, shifts, extended);
  }

  /** Looks along the direction that rounding blurs most, from two steps of inverse iteration. */
  private boolean resolves(GramFactors factors, double shift) {
    DMatrixRMaj x = new Draws(0, Draws.Purpose.PROBE).centred(diagonal.length, 1);
    for (int step = 0; step < 2; step++) {
      for (int i = 0; i < diagonal.length; i++) {
        x.data[i] *= step == 0 ? Math.sqrt(diagonal[i]) : diagonal[i];
      }
      factors.solve(x, x);
    }
    double blur = 0;
    for (int i = 0; i < diagonal.length; i++) {
      blur += FLOOR * diagonal[i] * x.data[i] * x.data[i];
    }
    DMatrixRMaj image = image(x);
    return blur <= MOST_BLUR * (Matrices.dot(image, image) + shift * Matrices.dot(x, x));
  }

  /** Whether one factorisation proves that no eigenvalue of H is below this value. */
  public boolean isAbove(double value) {
    double rho = value * (1 + MARGIN);
    boolean extended = MARGIN * value < 1e3 * Matrices.UNIT_ROUNDOFF * norm * norm;
    GramFactors factors = factor(-rho, 0, extended);
    return factors.nonPositivePivots() == 0 && Math.nextDown(rho - factors.error()) >= value;
  }

  /** Returns AX. */
  DMatrixRMaj image(DMatrixRMaj x) {
    DMatrixRMaj image = new DMatrixRMaj(a.rows(), x.numCols);
    a.times(products, x, image);
    return image;
  }

  /** Returns XᵀX. */
  DMatrixRMaj gram(DMatrixRMaj x) {
    return Operator.of(x).gram(products);
  }

  /** Returns HX − X·diag(values), given AX. */
  DMatrixRMaj residual(DMatrixRMaj x, DMatrixRMaj image, double[] values) {
    DMatrixRMaj residual = x.createLike();
    a.transposeTimes(products, image, residual);
    for (int at = 0; at < x.getNumElements(); at += x.numCols) {
      for (int j = 0; j < x.numCols; j++) {
        residual.data[at + j] -= values[j] * x.data[at + j];
      }
    }
    return residual;
  }
}
