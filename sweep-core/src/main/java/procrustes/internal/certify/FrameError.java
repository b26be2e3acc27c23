package procrustes.internal.certify;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.wopp.Expansion;
import procrustes.internal.wopp.Spectrum;

/**
 * How far the computed diagonal problem can be from the true one, at any feasible X.
 *
 * <p>The exactly orthogonal matrices nearest to the computed eigenbases turn the true problem into
 * one that is nearly diagonal and has the same minimum. How nearly is measured from residuals, so
 * nothing is assumed of the eigensolver.
 */
final class FrameError {
  /** A basis that is further than this from orthogonal is not used. */
  private static final double MOST_SKEW = 1e-3;

  /** Covers terms of second order, and the rounding of these bounds themselves. */
  private static final double MARGIN = 1.05;

  /**
   * The errors of one decomposition.
   *
   * @param skew bounds the 2-norm distance of its basis from the nearest orthogonal one
   * @param error bounds the 2-norm of the true matrix in that basis, less the diagonal
   */
  private record Side(double skew, double error) {}

  private FrameError() {}

  /** Bounds |F − the diagonal problem's F|, at 3m³ flops. {@code h} is the computed AᵀA. */
  static double of(
      Rounding data, Expansion terms, DMatrixRMaj h, Spectrum spectrum, Products products) {
    int m = data.shape.m();
    int n = data.shape.n();
    Side left = side(data.a, h, spectrum, products);
    Side right = side(data.transposedC, data.transposedC.gram(products), terms.right(), products);
    if (!(left.skew + right.skew <= MOST_SKEW)) {
      return Double.POSITIVE_INFINITY;
    }
    double traceOfK = Matrices.sum(terms.right().values()) + n * right.error;
    double largestOfH = Matrices.sum(Arrays.copyOfRange(spectrum.values(), m - n, m));
    double quadratic = (left.error * traceOfK + right.error * largestOfH) / 2;

    double forming = data.chainError * data.gain * data.normOfB * Math.sqrt(n);
    double turning = left.skew + right.skew + UNIT_ROUNDOFF * m * Math.sqrt(m);
    double linear = Math.sqrt(n) * (forming + turning * Matrices.norm(terms.linear()));
    return MARGIN * (quadratic + linear + data.sumError * terms.constant());
  }

  private static Side side(Operator a, DMatrixRMaj gram, Spectrum spectrum, Products products) {
    int order = gram.numRows;
    DMatrixRMaj basis = spectrum.vectors();
    double size = Matrices.norm(basis);
    double productError = UNIT_ROUNDOFF * (order + 3) * size;
    DMatrixRMaj work = gram.createLike();
    products.gram(basis, work);
    Matrices.addToDiagonal(-1, work);
    double skew = Matrices.norm(work) + productError * size;

    work.setTo(basis);
    CommonOps_DDRM.multCols(work, Arrays.stream(spectrum.values()).map(v -> -v).toArray());
    products.addTimes(gram, basis, work);
    double largest = Matrices.max(spectrum.values());
    double residual = Matrices.norm(work) + productError * (Matrices.norm(gram) + largest);
    double forming = UNIT_ROUNDOFF * (a.rows() + 1) * a.normBound() * a.normBound();
    return new Side(skew, residual + forming + 2 * skew * largest);
  }
}
