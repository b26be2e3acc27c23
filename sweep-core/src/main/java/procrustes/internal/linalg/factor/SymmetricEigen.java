package procrustes.internal.linalg.factor;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Arithmetic;
import procrustes.internal.linalg.kernel.Reduction;

/**
 * S = V·diag(values)·Vᵀ, by Householder reduction to a tridiagonal matrix and divide and conquer.
 * It stands in for EJML's QR iteration, which cannot use the vector kernel.
 */
public final class SymmetricEigen {
  private final double[] values;
  private final DMatrixRMaj vectors;

  /** Decomposes a symmetric matrix of finite numbers, which is left unchanged. */
  public SymmetricEigen(DMatrixRMaj symmetric) {
    int n = symmetric.numRows;
    double largest = CommonOps_DDRM.elementMaxAbs(symmetric);
    double scale = largest < Double.MIN_NORMAL ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    DMatrixRMaj work = new DMatrixRMaj(n, n);
    CommonOps_DDRM.scale(1 / scale, symmetric, work);

    double[] diagonal = new double[n];
    double[] offDiagonal = new double[n];
    Reflectors reflectors = tridiagonalise(work, diagonal, offDiagonal);
    TridiagonalEigen tridiagonal = TridiagonalEigen.of(diagonal, offDiagonal);
    values = Arrays.stream(tridiagonal.values).map(value -> value * scale).toArray();
    vectors = CommonOps_DDRM.transpose(tridiagonal.rows, work);
    reflectors.applyTo(vectors);
  }

  /** The eigenvalues, ascending. */
  public double[] values() {
    return values;
  }

  /** The eigenvectors, as columns. */
  public DMatrixRMaj vectors() {
    return vectors;
  }

  /** Reduces the upper triangle, which it overwrites. */
  private static Reflectors tridiagonalise(DMatrixRMaj s, double[] diagonal, double[] offDiagonal) {
    Arithmetic arithmetic = Arithmetic.BEST;
    int n = s.numRows;
    double[] a = s.data;
    Reflectors reflectors = new Reflectors(n - 1, n);
    Reduction pass = new Reduction(n);
    for (int k = 0; k < n; k++) {
      // Row k gives the next reflection, so it needs the last update first.
      arithmetic.addScaled(-pass.v[k], pass.w, k, a, k * n + k, n - k);
      arithmetic.addScaled(-pass.w[k], pass.v, k, a, k * n + k, n - k);
      diagonal[k] = a[k * n + k];
      int rest = n - k - 1;
      if (rest == 0) {
        break;
      }
      offDiagonal[k] = reflectors.set(k, a, k * n + k + 1, rest);
      double[] next = pass.next;
      double[] product = pass.product;
      reflectors.get(k, next);
      for (int i = k + 1; i < n; i++) {
        // Vectors start at the same columns in every row, so a load finds the last row's store.
        int split = i + 1 + (n - i - 1) % Arithmetic.SUM_LANES;
        double sum = arithmetic.reduce(pass, a, i, split, n);
        sum = pass.reduce(a, i, i + 1, split, 1, sum);
        pass.reduce(a, i, i, i + 1, 1, 0);
        product[i] += sum;
      }
      double overlap = arithmetic.dot(next, k + 1, product, k + 1, rest);
      arithmetic.addScaled(-overlap / 2, next, k + 1, product, k + 1, rest);
      pass.advance();
    }
    return reflectors;
  }
}
