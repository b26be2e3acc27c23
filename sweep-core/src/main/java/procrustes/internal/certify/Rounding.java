package procrustes.internal.certify;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.Shape;

/** Worst-case rounding errors of the sums and products of one problem's data. */
final class Rounding {
  final Shape shape;
  final Operator a;
  final Operator transposedC;
  final double normOfB;

  /** Bounds the 2-norm of |A|. */
  final double normOfA;

  /** Bounds ‖A‖·‖C‖. */
  final double gain;

  /** Bounds the relative error of a chain of products with A, X, C, Cᵀ and Aᵀ. */
  final double chainError;

  /** Bounds the relative error of a sum of squares over any of the problem's matrices. */
  final double sumError;

  /** Bounds the terms in an entry of AX. For a large sparse A, m would drown a small F. */
  private final int rowLength;

  private final double[] columnsOfA;
  private final double[] rowsOfC;

  Rounding(ProcrustesData problem) {
    shape = problem.shape();
    a = problem.operator();
    transposedC = Operator.of(CommonOps_DDRM.transpose(problem.c(), null));
    normOfB = Matrices.norm(problem.b());
    normOfA = a.normBound();
    gain = normOfA * transposedC.normBound();
    chainError = UNIT_ROUNDOFF * (8.0 + shape.p() + shape.m() + shape.n() + shape.q());
    double entries = Math.max((double) shape.p() * shape.q(), (double) shape.m() * shape.n());
    sumError = UNIT_ROUNDOFF * (32 + entries / 32 + shape.n());
    rowLength =
        a.isSparse() && !shape.allowsFrame() ? Math.min(shape.m(), a.longestLine()) : shape.m();
    columnsOfA = Arrays.stream(a.squaredColumnNorms()).map(Math::sqrt).toArray();
    rowsOfC = Arrays.stream(transposedC.squaredColumnNorms()).map(Math::sqrt).toArray();
  }

  /** Bounds the norm of |A||X||C| + |B| at every feasible X. */
  double residualTerms() {
    return gain * Math.sqrt(shape.n()) + normOfB;
  }

  /** The same at one X, where columns of A and rows of C count as far as X uses them. */
  double residualTerms(DMatrixRMaj x) {
    double sum = 0;
    for (int i = 0; i < x.numRows; i++) {
      for (int j = 0; j < x.numCols; j++) {
        sum += columnsOfA[i] * Math.abs(x.unsafe_get(i, j)) * rowsOfC[j];
      }
    }
    return Math.min(sum, gain * Matrices.norm(x)) + normOfB;
  }

  /** Bounds the error in a computed AXC − B whose terms have this norm. */
  double residualError(double terms) {
    return UNIT_ROUNDOFF * (8.0 + rowLength + shape.n()) * terms;
  }

  /** Bounds the error in a computed F whose residual has this error. */
  double valueError(double value, double residualError) {
    return residualError * (Math.sqrt(2 * value) + residualError) + sumError * value;
  }
}
