package procrustes.internal.linalg.kernel;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** Entrywise operations and inner products. A result may be written over an operand. */
public final class Matrices {
  /** Half the distance from 1 to the next double: the largest relative error of one operation. */
  public static final double UNIT_ROUNDOFF = 0x1p-53;

  private Matrices() {}

  /** ⟨A, B⟩ = tr(AᵀB). */
  public static double dot(DMatrixRMaj a, DMatrixRMaj b) {
    return Arithmetic.BEST.dot(a.data, 0, b.data, 0, a.getNumElements());
  }

  /** The Frobenius norm. */
  public static double norm(DMatrixRMaj a) {
    return Math.sqrt(dot(a, a));
  }

  /** C = α·A + β·B. */
  public static void combine(
      double alpha, DMatrixRMaj a, double beta, DMatrixRMaj b, DMatrixRMaj c) {
    double[] x = a.data;
    double[] y = b.data;
    double[] z = c.data;
    int length = c.getNumElements();
    for (int i = 0; i < length; i++) {
      z[i] = alpha * x[i] + beta * y[i];
    }
  }

  /** Does {@link #combine}, and returns the {@link #norm} of C. */
  public static double combineAndNorm(
      double alpha, DMatrixRMaj a, double beta, DMatrixRMaj b, DMatrixRMaj c) {
    return Math.sqrt(Arithmetic.BEST.combineAndSquare(alpha, a, beta, b, c));
  }

  /** D = X + step·(α·A + β·B), rounded as two calls of {@link #combine} would round it. */
  public static void stepAlong(
      DMatrixRMaj x,
      double step,
      double alpha,
      DMatrixRMaj a,
      double beta,
      DMatrixRMaj b,
      DMatrixRMaj d) {
    double[] start = x.data;
    double[] y = a.data;
    double[] z = b.data;
    double[] result = d.data;
    int length = d.getNumElements();
    for (int i = 0; i < length; i++) {
      result[i] = start[i] + step * (alpha * y[i] + beta * z[i]);
    }
  }

  /** C = A − B. */
  public static void subtract(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    combine(1, a, -1, b, c);
  }

  /** C = A∘B, entry by entry. */
  public static void multiplyEntries(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    double[] x = a.data;
    double[] y = b.data;
    double[] z = c.data;
    int length = c.getNumElements();
    for (int i = 0; i < length; i++) {
      z[i] = x[i] * y[i];
    }
  }

  /**
   * Sets D = A∘B − C, a quadratic's gradient at X, and returns ⟨X, D⟩ − ⟨X, C⟩, twice its value.
   */
  public static double gradientAndValue(
      DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj x, DMatrixRMaj d) {
    return Arithmetic.BEST.gradientAndValue(a, b, c, x, d);
  }

  /** D = A∘B − C. */
  static void multiplyEntriesAndSubtract(
      DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {
    double[] x = a.data;
    double[] y = b.data;
    double[] z = c.data;
    double[] result = d.data;
    int length = d.getNumElements();
    for (int i = 0; i < length; i++) {
      result[i] = x[i] * y[i] - z[i];
    }
  }

  /** Returns xyᵀ. */
  public static DMatrixRMaj outer(double[] x, double[] y) {
    DMatrixRMaj c = new DMatrixRMaj(x.length, y.length);
    for (int i = 0; i < x.length; i++) {
      Arithmetic.BEST.addScaled(x[i], y, 0, c.data, i * y.length, y.length);
    }
    return c;
  }

  /** C = α·A + β·Aᵀ, for a square A that is not C. */
  public static void combineWithTranspose(double alpha, double beta, DMatrixRMaj a, DMatrixRMaj c) {
    transpose(a.data, c.data, a.numRows);
    combine(alpha, a, beta, c, c);
  }

  /** Returns the diagonal of a square matrix. */
  public static double[] diagonal(DMatrixRMaj a) {
    double[] diagonal = new double[a.numRows];
    Arrays.setAll(diagonal, i -> a.get(i, i));
    return diagonal;
  }

  /** A += shift·I. */
  public static void addToDiagonal(double shift, DMatrixRMaj a) {
    for (int i = 0; i < a.numRows; i++) {
      a.data[i * a.numCols + i] += shift;
    }
  }

  /** The sum from first to last. A stream's sum is compensated, and differs between JDKs. */
  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** The largest of some values. */
  public static double max(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  public static void mirrorUpper(DMatrixRMaj a) {
    transpose(a.data, a.data, a.numRows);
  }

  /**
   * Sets Z to Xᵀ, four rows at a time so that they share their range checks. If Z is X, it stops at
   * the diagonal, and so mirrors the upper triangle.
   */
  private static void transpose(double[] x, double[] z, int n) {
    if (n < 4) {
      for (int j = 0; j < n; j++) {
        for (int i = 0; i < n; i++) {
          z[i * n + j] = x[j * n + i];
        }
      }
      return;
    }
    for (int next = 0; next < n; next += 4) {
      int top = Math.min(next, n - 4);
      int row = top * n;
      int end = x == z ? top + 3 : n;
      for (int j = 0; j < end; j++) {
        int from = j * n + top;
        z[row + j] = x[from];
        z[row + n + j] = x[from + 1];
        z[row + 2 * n + j] = x[from + 2];
        z[row + 3 * n + j] = x[from + 3];
      }
    }
  }
}
