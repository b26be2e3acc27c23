package procrustes.internal.linalg.kernel;

import java.util.Arrays;

/**
 * The vectors of one pass over a symmetric matrix S that is being made tridiagonal. The pass ends
 * the last step, S −= vwᵀ + wvᵀ, and begins the next, product = S·next, reading each row once.
 */
public final class Reduction {
  /** The last reflection. */
  public final double[] v;

  /** Its partner in the update. */
  public final double[] w;

  /** The next reflection. */
  public final double[] next;

  /** Accumulates S·next. */
  public final double[] product;

  public Reduction(int n) {
    v = new double[n];
    w = new double[n];
    next = new double[n];
    product = new double[n];
  }

  /** Makes the next step the last one. */
  public void advance() {
    System.arraycopy(next, 0, v, 0, v.length);
    System.arraycopy(product, 0, w, 0, w.length);
    Arrays.fill(product, 0);
  }

  /** Does the pass for entries [from, to) of row i, one by one, and adds its row sum to a start. */
  public double reduce(double[] s, int i, int from, int to, int stride, double start) {
    int row = i * v.length;
    double sum = start;
    for (int j = from; j < to; j += stride) {
      double entry = MultiplyAdd.of(w[j], -v[i], MultiplyAdd.of(v[j], -w[i], s[row + j]));
      s[row + j] = entry;
      product[j] = MultiplyAdd.of(entry, next[i], product[j]);
      sum = MultiplyAdd.of(entry, next[j], sum);
    }
    return sum;
  }
}
