package procrustes.internal.wopp.bound;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.Cholesky;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.linalg.Products;

/**
 * Newton's system for the full form, formed whole. Its unknowns are the triangles of −S and of T.
 * With P = Q⁻¹, its partner W and the minimiser x, changes E and E′ of Q meet the curvature tr(PE(W
 * + 2xxᵀ)E′).
 */
final class FullSystem {
  /** How much of itself the diagonal gains, in turn, if rounding has made the system indefinite. */
  private static final double[] DAMPINGS = {1e-14, 1e-11, 1e-8};

  /**
   * How a multiplier lies in a matrix: its entry (a, b) stands at (at(a, c), at(b, c)) for each of
   * the copies c.
   *
   * @param offset where its unknowns begin
   */
  private record Layout(int order, int stride, int copies, int copyStride, int offset) {
    int at(int index, int copy) {
      return index * stride + copy * copyStride;
    }

    int unknown(int a, int b) {
      int high = Math.max(a, b);
      return offset + high * (high + 1) / 2 + Math.min(a, b);
    }
  }

  private final Layout s;
  private final Layout t;
  private final double weight;
  private final Products products;
  private final DMatrixRMaj gradient;
  private final DMatrixRMaj curvature;

  FullSystem(int m, int n, double weight, Products products) {
    s = new Layout(n, m, m, 1, 0);
    t = new Layout(m, 1, n, m, n * (n + 1) / 2);
    this.weight = weight;
    this.products = products;
    int unknowns = t.offset + m * (m + 1) / 2;
    gradient = new DMatrixRMaj(unknowns, 1);
    curvature = new DMatrixRMaj(unknowns, unknowns);
  }

  /** Adds the terms of the bound and of Q's barrier. */
  void addLagrangian(DMatrixRMaj inverse, DMatrixRMaj partner, double[] x) {
    DMatrixRMaj square = Matrices.outer(x, x);
    DMatrixRMaj moment = inverse.createLike();
    Matrices.combine(weight, inverse, 1, square, moment);
    for (Layout layout : new Layout[] {s, t}) {
      addSlopes(1, moment, layout);
      for (int a = 0; a < layout.order; a++) {
        gradient.data[layout.unknown(a, a)] -= 1;
      }
    }
    Matrices.combine(1, partner, 2, square, moment);
    addCurvatures(inverse, moment, s, s);
    addCurvatures(inverse, moment, s, t);
    addCurvatures(inverse, moment, t, t);
  }

  void addBarrierOfT(DMatrixRMaj inverse, DMatrixRMaj partner) {
    Layout alone = new Layout(t.order, 1, 1, 0, t.offset);
    addSlopes(weight, inverse, alone);
    addCurvatures(inverse, partner, alone, alone);
  }

  /** Holds S₀₀ still: for a square X, adding a multiple of I to both S and T changes nothing. */
  void pin() {
    curvature.data[0] *= 2;
  }

  /** Newton's direction, or null if rounding has destroyed the system. */
  @Nullable Multipliers solve() {
    for (double damping : DAMPINGS) {
      DMatrixRMaj damped = curvature.copy();
      for (int i = 0; i < damped.numRows; i++) {
        damped.set(i, i, damped.get(i, i) * (1 + damping));
      }
      Cholesky factor = Cholesky.of(damped);
      if (factor != null) {
        double[] step = factor.solve(gradient.data);
        return new Multipliers(unpacked(-1, step, s), unpacked(1, step, t));
      }
    }
    return null;
  }

  /** The slope along a direction. */
  double slope(Multipliers direction) {
    double slope = 0;
    for (Layout layout : new Layout[] {s, t}) {
      for (int a = 0; a < layout.order; a++) {
        for (int b = a; b < layout.order; b++) {
          double change = layout.equals(s) ? -direction.s().get(a, b) : direction.t().get(a, b);
          slope += gradient.data[layout.unknown(a, b)] * change;
        }
      }
    }
    return slope;
  }

  private void addSlopes(double scale, DMatrixRMaj moment, Layout layout) {
    for (int a = 0; a < layout.order; a++) {
      for (int b = 0; b < layout.order; b++) {
        for (int c = 0; c < layout.copies; c++) {
          gradient.data[layout.unknown(a, b)] +=
              scale * moment.unsafe_get(layout.at(a, c), layout.at(b, c));
        }
      }
    }
  }

  /**
   * Between entries (a, b) of one multiplier and (c, d) of the other, the curvature is Σ P[a, c]·
   * moment[b, d] over all pairs of their copies: a matrix product, taken for one a at a time.
   */
  private void addCurvatures(DMatrixRMaj inverse, DMatrixRMaj moment, Layout one, Layout other) {
    DMatrixRMaj left = regrouped(inverse, one, other);
    DMatrixRMaj right = CommonOps_DDRM.transpose(regrouped(moment, one, other), null);
    int order = other.order;
    DMatrixRMaj sums = new DMatrixRMaj(order, right.numCols);
    int[] unknowns = new int[order];
    for (int a = 0; a < one.order; a++) {
      products.times(
          CommonOps_DDRM.extract(left, a * order, (a + 1) * order, 0, left.numCols), right, sums);
      for (int c = 0; c < order; c++) {
        for (int d = 0; d < order; d++) {
          unknowns[d] = other.unknown(c, d);
        }
        for (int b = 0; b < one.order; b++) {
          int row = one.unknown(a, b) * curvature.numCols;
          int from = c * sums.numCols + b * order;
          for (int d = 0; d < order; d++) {
            curvature.data[row + unknowns[d]] += sums.data[from + d];
          }
        }
      }
    }
  }

  /** The entries of a matrix with a row for each pair of indices, a column for each of copies. */
  private static DMatrixRMaj regrouped(DMatrixRMaj matrix, Layout one, Layout other) {
    DMatrixRMaj result = new DMatrixRMaj(one.order * other.order, one.copies * other.copies);
    int next = 0;
    for (int pair = 0; pair < result.numRows; pair++) {
      for (int copy = 0; copy < one.copies; copy++) {
        int from =
            matrix.getIndex(one.at(pair / other.order, copy), other.at(pair % other.order, 0));
        for (int otherCopy = 0; otherCopy < other.copies; otherCopy++) {
          result.data[next++] = matrix.data[from + otherCopy * other.copyStride];
        }
      }
    }
    return result;
  }

  private static DMatrixRMaj unpacked(double sign, double[] step, Layout layout) {
    DMatrixRMaj matrix = new DMatrixRMaj(layout.order, layout.order);
    for (int at = 0; at < matrix.data.length; at++) {
      matrix.data[at] = sign * step[layout.unknown(at / layout.order, at % layout.order)];
    }
    return matrix;
  }
}
