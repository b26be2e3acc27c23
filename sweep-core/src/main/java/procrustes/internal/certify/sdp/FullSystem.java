package procrustes.internal.certify.sdp;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.factor.Cholesky;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * Newton's system for the full form, formed whole. Its unknowns are the triangles of −S and of T,
 * and λ. With P = Q⁻¹, its partner W and the minimiser x, changes E and E′ of Q meet the curvature
 * tr(PE(W + 2xxᵀ)E′).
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
  private record Placement(int order, int stride, int copies, int copyStride, int offset) {
    int at(int index, int copy) {
      return index * stride + copy * copyStride;
    }

    int unknown(int a, int b) {
      int high = Math.max(a, b);
      return offset + high * (high + 1) / 2 + Math.min(a, b);
    }
  }

  private final Placement s;
  private final Placement t;
  private final int firstLambda;
  private final double weight;
  private final Products products;
  private final DMatrixRMaj gradient;
  private final DMatrixRMaj curvature;

  FullSystem(int m, int n, int lambdas, double weight, Products products) {
    s = new Placement(n, m, m, 1, 0);
    t = new Placement(m, 1, n, m, n * (n + 1) / 2);
    this.weight = weight;
    this.products = products;
    firstLambda = t.offset + m * (m + 1) / 2;
    int unknowns = firstLambda + lambdas;
    gradient = new DMatrixRMaj(unknowns, 1);
    curvature = new DMatrixRMaj(unknowns, unknowns);
  }

  /** Adds the terms of the bound and of Q's barrier. */
  void addLagrangian(DMatrixRMaj inverse, DMatrixRMaj partner, double[] x) {
    DMatrixRMaj square = Matrices.outer(x, x);
    DMatrixRMaj moment = inverse.createLike();
    Matrices.combine(weight, inverse, 1, square, moment);
    for (Placement layout : new Placement[] {s, t}) {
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

  /** Adds those terms for a region's products, each of which changes Q by a matrix of rank two. */
  void addProducts(Region region, DMatrixRMaj inverse, DMatrixRMaj partner, double[] x) {
    DMatrixRMaj normals = region.normals();
    DMatrixRMaj values = region.offsets().copy();
    products.addTimes(normals, DMatrixRMaj.wrap(x.length, 1, x), values);
    DMatrixRMaj byInverse = products.times(normals, inverse);
    DMatrixRMaj byMoment = products.times(normals, partner);
    DMatrixRMaj inInverse = products.timesTranspose(byInverse, normals);
    DMatrixRMaj inMoment = products.timesTranspose(byMoment, normals);
    Matrices.combine(1, byMoment, 2, Matrices.outer(values.data, x), byMoment);
    Matrices.combine(1, inMoment, 2, Matrices.outer(values.data, values.data), inMoment);
    List<int[]> pairs = region.pairs();
    for (int k = 0; k < pairs.size(); k++) {
      int[] pair = pairs.get(k);
      gradient.data[firstLambda + k] -=
          values.get(pair[0]) * values.get(pair[1]) + weight * inInverse.get(pair[0], pair[1]);
      for (int side = 0; side < 2; side++) {
        int one = pair[side];
        int other = pair[1 - side];
        addCoupling(byInverse, one, byMoment, other, firstLambda + k);
        for (int l = k; l < pairs.size(); l++) {
          int[] next = pairs.get(l);
          double sum =
              inInverse.get(one, next[0]) * inMoment.get(other, next[1])
                  + inInverse.get(one, next[1]) * inMoment.get(other, next[0]);
          curvature.add(firstLambda + k, firstLambda + l, sum / 4);
        }
      }
    }
  }

  /** Adds −½uᵀEv to a column, for each change E of Q by S or T. Both u and v are rows. */
  private void addCoupling(DMatrixRMaj us, int u, DMatrixRMaj vs, int v, int column) {
    for (Placement layout : new Placement[] {s, t}) {
      for (int a = 0; a < layout.order; a++) {
        for (int b = 0; b < layout.order; b++) {
          double sum = 0;
          for (int c = 0; c < layout.copies; c++) {
            sum += us.unsafe_get(u, layout.at(a, c)) * vs.unsafe_get(v, layout.at(b, c));
          }
          curvature.add(layout.unknown(a, b), column, -sum / 2);
        }
      }
    }
  }

  void addBarrierOfLambda(double[] lambda, double[] partners) {
    for (int k = 0; k < lambda.length; k++) {
      gradient.data[firstLambda + k] += weight / lambda[k];
      curvature.add(firstLambda + k, firstLambda + k, partners[k] / lambda[k]);
    }
  }

  void addBarrierOfT(DMatrixRMaj inverse, DMatrixRMaj partner) {
    Placement alone = new Placement(t.order, 1, 1, 0, t.offset);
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
        double[] lambda = Arrays.copyOfRange(step, firstLambda, step.length);
        return new Multipliers(
            unpacked(-1, step, s),
            unpacked(1, step, t),
            DMatrixRMaj.wrap(lambda.length, 1, lambda));
      }
    }
    return null;
  }

  /** The slope along a direction. */
  double slope(Multipliers direction) {
    double slope = 0;
    for (Placement layout : new Placement[] {s, t}) {
      for (int a = 0; a < layout.order; a++) {
        for (int b = a; b < layout.order; b++) {
          double change = layout.equals(s) ? -direction.s().get(a, b) : direction.t().get(a, b);
          slope += gradient.data[layout.unknown(a, b)] * change;
        }
      }
    }
    for (int k = firstLambda; k < gradient.numRows; k++) {
      slope += gradient.data[k] * direction.lambda().data[k - firstLambda];
    }
    return slope;
  }

  private void addSlopes(double scale, DMatrixRMaj moment, Placement layout) {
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
  private void addCurvatures(
      DMatrixRMaj inverse, DMatrixRMaj moment, Placement one, Placement other) {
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
  private static DMatrixRMaj regrouped(DMatrixRMaj matrix, Placement one, Placement other) {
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

  private static DMatrixRMaj unpacked(double sign, double[] step, Placement layout) {
    DMatrixRMaj matrix = new DMatrixRMaj(layout.order, layout.order);
    for (int at = 0; at < matrix.data.length; at++) {
      matrix.data[at] = sign * step[layout.unknown(at / layout.order, at % layout.order)];
    }
    return matrix;
  }
}
