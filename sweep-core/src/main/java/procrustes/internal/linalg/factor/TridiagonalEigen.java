package procrustes.internal.linalg.factor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * The eigenpairs of a symmetric tridiagonal matrix of norm about 1, by Cuppen's divide and conquer:
 * the matrix is two smaller ones and a correction of rank one.
 */
final class TridiagonalEigen {
  /** Ascending. */
  final double[] values;

  /** Row i is the eigenvector of values[i]. */
  final DMatrixRMaj rows;

  private TridiagonalEigen(double[] values, DMatrixRMaj rows) {
    this.values = values;
    this.rows = rows;
  }

  /** Entry i of {@code offDiagonal} couples i and i + 1. The diagonal is overwritten. */
  static TridiagonalEigen of(double[] diagonal, double[] offDiagonal) {
    return solve(diagonal, offDiagonal, 0, diagonal.length, Kernel.VECTOR.newProducts());
  }

  private static TridiagonalEigen solve(
      double[] diagonal, double[] offDiagonal, int from, int to, Products products) {
    if (to - from == 1) {
      return new TridiagonalEigen(new double[] {diagonal[from]}, new DMatrixRMaj(1, 1, true, 1));
    }
    int middle = (from + to) / 2;
    double coupling = offDiagonal[middle - 1];
    diagonal[middle - 1] -= Math.abs(coupling);
    diagonal[middle] -= Math.abs(coupling);
    TridiagonalEigen upper = solve(diagonal, offDiagonal, from, middle, products);
    TridiagonalEigen lower = solve(diagonal, offDiagonal, middle, to, products);

    // In the halves' joint eigenbasis the matrix is diag(values) + weight·zzᵀ with ‖z‖ = 1.
    TridiagonalEigen joint = sideBySide(upper, lower);
    int split = middle - from;
    double[] z = new double[to - from];
    for (int i = 0; i < z.length; i++) {
      double first = joint.rows.get(i, split);
      z[i] = (joint.rows.get(i, split - 1) + (coupling < 0 ? -first : first)) / Math.sqrt(2);
    }
    joint.addRankOne(2 * Math.abs(coupling), z, split, products);
    return joint.sorted();
  }

  private static TridiagonalEigen sideBySide(TridiagonalEigen upper, TridiagonalEigen lower) {
    int split = upper.values.length;
    int n = split + lower.values.length;
    TridiagonalEigen joint = new TridiagonalEigen(new double[n], new DMatrixRMaj(n, n));
    int i = 0;
    int j = 0;
    for (int row = 0; row < n; row++) {
      boolean fromUpper = j == n - split || (i < split && upper.values[i] <= lower.values[j]);
      TridiagonalEigen half = fromUpper ? upper : lower;
      int index = fromUpper ? i++ : j++;
      int size = half.values.length;
      joint.values[row] = half.values[index];
      System.arraycopy(
          half.rows.data, index * size, joint.rows.data, row * n + (fromUpper ? 0 : split), size);
    }
    return joint;
  }

  /** Turns these eigenpairs into those of diag(values) + weight·zzᵀ, in no order. */
  private void addRankOne(double weight, double[] z, int split, Products products) {
    int[] kept = deflate(weight, z);
    int count = kept.length;
    if (count == 0) {
      return;
    }
    double[] poles = new double[count];
    double[] components = new double[count];
    for (int i = 0; i < count; i++) {
      poles[i] = values[kept[i]];
      components[i] = z[kept[i]];
    }
    SecularEquation equation = new SecularEquation(poles, components, weight);
    for (int i = 0; i < count; i++) {
      values[kept[i]] = equation.root(i);
    }
    DMatrixRMaj mixtures = equation.eigenvectorRows();
    mix(mixtures, kept, 0, split, products);
    mix(mixtures, kept, split, values.length, products);
  }

  /**
   * Replaces the kept rows by mixtures of them, in the columns of one half. Rows of the other half
   * are zero there, and leaving them out changes no bit.
   */
  private void mix(DMatrixRMaj mixtures, int[] kept, int from, int to, Products products) {
    int n = values.length;
    int width = to - from;
    int[] used = new int[kept.length];
    int depth = 0;
    for (int i = 0; i < kept.length; i++) {
      if (!isZero(kept[i] * n + from, width)) {
        used[depth++] = i;
      }
    }
    DMatrixRMaj basis = new DMatrixRMaj(depth, width);
    for (int k = 0; k < depth; k++) {
      System.arraycopy(rows.data, kept[used[k]] * n + from, basis.data, k * width, width);
    }
    DMatrixRMaj shares = new DMatrixRMaj(kept.length, depth);
    for (int i = 0; i < kept.length; i++) {
      for (int k = 0; k < depth; k++) {
        shares.data[i * depth + k] = mixtures.data[i * kept.length + used[k]];
      }
    }
    DMatrixRMaj mixed = products.times(shares, basis);
    for (int i = 0; i < kept.length; i++) {
      System.arraycopy(mixed.data, i * width, rows.data, kept[i] * n + from, width);
    }
  }

  private boolean isZero(int from, int length) {
    for (int i = from; i < from + length; i++) {
      if (rows.data[i] != 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the pairs that the correction changes. The others have a negligible z, or are given one
   * by a rotation with a neighbour of nearly the same value.
   */
  private int[] deflate(double weight, double[] z) {
    int n = values.length;
    double size = Math.max(1, Math.max(-values[0], values[n - 1]));
    double negligible = 4 * Matrices.UNIT_ROUNDOFF * size;
    int[] kept = new int[n];
    int count = 0;
    for (int j = 0; j < n; j++) {
      if (weight * Math.abs(z[j]) <= negligible) {
        continue;
      }
      if (count > 0) {
        int i = kept[count - 1];
        double length = Math.sqrt(z[i] * z[i] + z[j] * z[j]);
        double cosine = z[j] / length;
        double sine = -z[i] / length;
        double gap = values[j] - values[i];
        if (Math.abs(gap * cosine * sine) <= negligible) {
          rotate(i, j, cosine, sine);
          values[i] += gap * sine * sine;
          values[j] -= gap * sine * sine;
          z[j] = length;
          count--;
        }
      }
      kept[count++] = j;
    }
    return Arrays.copyOf(kept, count);
  }

  private void rotate(int i, int j, double cosine, double sine) {
    int n = values.length;
    for (int k = 0; k < n; k++) {
      double x = rows.data[i * n + k];
      double y = rows.data[j * n + k];
      rows.data[i * n + k] = cosine * x + sine * y;
      rows.data[j * n + k] = cosine * y - sine * x;
    }
  }

  private TridiagonalEigen sorted() {
    int n = values.length;
    TridiagonalEigen result = new TridiagonalEigen(new double[n], new DMatrixRMaj(n, n));
    Integer[] order = IntStream.range(0, n).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(i -> values[i]));
    for (int i = 0; i < n; i++) {
      result.values[i] = values[order[i]];
      System.arraycopy(rows.data, order[i] * n, result.rows.data, i * n, n);
    }
    return result;
  }
}
