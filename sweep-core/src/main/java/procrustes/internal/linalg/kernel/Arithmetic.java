package procrustes.internal.linalg.kernel;

import org.ejml.data.DMatrixRMaj;

/** The innermost loops. All implementations that fuse their multiply-adds give the same bits. */
public interface Arithmetic extends TileKernel {
  /** The Vector API's loops where this JVM can run them fast, else plain ones. */
  Arithmetic BEST = ArithmeticLoader.load();

  /** Loops with the bits of fused multiply-adds, even where the processor has none. */
  Arithmetic REPRODUCIBLE = MultiplyAdd.IN_HARDWARE ? BEST : ArithmeticLoader.emulated();

  /** A dot product keeps this many partial sums in each of its four accumulators. */
  int SUM_LANES = 8;

  Scratch STRIPS = new Scratch(double[]::new);

  @Override
  default Scratch strips() {
    return STRIPS;
  }

  @Override
  default Object newArray(int length) {
    return new double[length];
  }

  @Override
  default void copy(
      Object source, int from, int stride, Object target, int to, int step, int length) {
    double[] x = (double[]) source;
    double[] y = (double[]) target;
    for (int i = 0; i < length; i++) {
      y[to + i * step] = x[from + i * stride];
    }
  }

  /** a·b + c, rounded as the loops round it. */
  default double multiplyAdd(double a, double b, double c) {
    return MultiplyAdd.of(a, b, c);
  }

  /** Returns Σ x[xFrom + i]·y[yFrom + i]. */
  double dot(double[] x, int xFrom, double[] y, int yFrom, int length);

  /** Sets y[yFrom + i] += scale·x[xFrom + i], fused. */
  void addScaled(double scale, double[] x, int xFrom, double[] y, int yFrom, int length);

  /**
   * Adds a multiple of some entries to others, in twice the precision. Each number is a high part
   * plus a low one, after Dekker (1971). A sum is off by at most 32u² times its terms' sizes.
   */
  default void addScaledExtended(
      double scale, double scaleLow, double[] high, double[] low, int from, int to, int length) {
    for (int i = 0; i < length; i++) {
      double x = high[from + i];
      double product = scale * x;
      double error = MultiplyAdd.productError(scale, x, product);
      error = multiplyAdd(scale, low[from + i], multiplyAdd(scaleLow, x, error));
      double sum = high[to + i] + product;
      double rest = low[to + i] + (MultiplyAdd.additionError(high[to + i], product, sum) + error);
      high[to + i] = sum + rest;
      low[to + i] = rest - (high[to + i] - sum);
    }
  }

  /** The loops for a sparse triangular solve of so many multiply-adds. */
  default Substitution substitution(double multiplyAdds) {
    return Substitution.PLAIN;
  }

  /** Does {@link Matrices#combine}, and returns ⟨C, C⟩. */
  default double combineAndSquare(
      double alpha, DMatrixRMaj a, double beta, DMatrixRMaj b, DMatrixRMaj c) {
    Matrices.combine(alpha, a, beta, b, c);
    return dot(c.data, 0, c.data, 0, c.getNumElements());
  }

  /** As {@link Matrices#gradientAndValue}. */
  default double gradientAndValue(
      DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj x, DMatrixRMaj d) {
    Matrices.multiplyEntriesAndSubtract(a, b, c, d);
    int length = d.getNumElements();
    return dot(x.data, 0, d.data, 0, length) - dot(x.data, 0, c.data, 0, length);
  }

  /**
   * Does {@link Reduction#reduce} on entries [from, to) of row i, a multiple of {@link #SUM_LANES},
   * and returns the row sum.
   */
  double reduce(Reduction pass, double[] s, int i, int from, int to);

  /** Does {@link Differences#accumulate} from zero sums, for a multiple of {@link #SUM_LANES}. */
  void accumulate(Differences differences, int length);
}
