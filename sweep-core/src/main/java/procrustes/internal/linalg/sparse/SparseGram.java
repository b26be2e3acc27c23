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

  /**
   * Up to so many flops for each entry of the factor, extended precision takes at most twice as
   * long as trying doubles and checking them. So it is used at once wherever it may be needed.
   */
  private static final double NARROW_FRONTS = 25;

  /** The share of a value that is allowed for rounding, in proving H above it. */
  private static final double MARGIN = 1e-3;

  final AssemblyTree tree;
  final Operator a;
  final Products products;

  /** Bounds the 2-norm of |A|. */
  final double norm;

  private final double[] diagonal;

  /** Aᵀ, through which AX is summed in registers. */
  private final Operator transposed;

  public SparseGram(AssemblyTree tree, Products products) {
    this.tree = tree;
    this.products = products;
    a = tree.a;
    transposed = a.transposed();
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
    boolean suspect = Math.abs(shift) < 0x1p10 * FLOOR * Matrices.max(diagonal);
    if (!suspect || tree.flops() > NARROW_FRONTS * tree.entries()) {
      GramFactors plain = factor(shift, FLOOR, false);
      if (!suspect || (plain.nonPositivePivots() == 0 && resolves(plain, shift))) {
        return ifDefinite(plain);
      }
    }
    return ifDefinite(factor(shift, EXTENDED_FLOOR, true));
  }

  private static Optional<GramFactors> ifDefinite(GramFactors factors) {
    return factors.nonPositivePivots() == 0 ? Optional.of(factors) : Optional.empty();
  }

  /** Factors H + σI, plus a share of H's diagonal. */
  GramFactors factor(double shift, double share, boolean extended) {
    double[] shifts = new double[diagonal.length];
    Arrays.setAll(shifts, i -> shift + share * diagonal[i]);
    return new GramFactors(tree, shifts, extended);
  }

  /**
   * Looks along the direction that rounding blurs most, by inverse iteration. One step understates
   * the blur by less than H's order, so only a doubtful case takes a second.
   */
  private boolean resolves(GramFactors factors, double shift) {
    DMatrixRMaj x = new Draws(0, Draws.Purpose.PROBE).centred(diagonal.length, 1);
    Arrays.setAll(x.data, i -> x.data[i] / Math.sqrt(diagonal[i]));
    return blurAfterStep(factors, shift, x) * diagonal.length <= MOST_BLUR
        || blurAfterStep(factors, shift, x) <= MOST_BLUR;
  }

  /** Moves x, and returns the floor's curvature along it over that of H + σI. */
  private double blurAfterStep(GramFactors factors, double shift, DMatrixRMaj x) {
    Arrays.setAll(x.data, i -> x.data[i] * diagonal[i]);
    factors.solve(x, x);
    double blur = 0;
    for (int i = 0; i < diagonal.length; i++) {
      blur += FLOOR * diagonal[i] * x.data[i] * x.data[i];
    }
    DMatrixRMaj image = image(x);
    return blur / Math.max(0, Matrices.dot(image, image) + shift * Matrices.dot(x, x));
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
    return image(x, new DMatrixRMaj(0, 0));
  }

  /** The same, in a matrix that is reshaped to hold it. */
  DMatrixRMaj image(DMatrixRMaj x, DMatrixRMaj image) {
    image.reshape(a.rows(), x.numCols);
    transposed.transposeTimes(products, x, image);
    return image;
  }

  /** Returns XᵀX. */
  DMatrixRMaj gram(DMatrixRMaj x) {
    return Operator.of(x).gram(products);
  }

  /** Sets the last argument to HX − X·diag(values), given AX, and returns it. */
  DMatrixRMaj residual(DMatrixRMaj x, DMatrixRMaj image, double[] values, DMatrixRMaj residual) {
    a.transposeTimes(products, image, residual);
    for (int j = 0; j < x.numCols; j++) {
      for (int i = 0; i < x.numRows; i++) {
        residual.data[i * x.numCols + j] -= values[j] * x.data[i * x.numCols + j];
      }
    }
    return residual;
  }
}
