package procrustes.internal.linalg.kernel;

import java.util.Optional;

/** The innermost loops in single precision, with the same bits at every vector width. */
interface SingleArithmetic extends TileKernel {
  /** Empty without the Vector API or fused multiply-adds, where floats would gain nothing. */
  Optional<SingleArithmetic> BEST = ArithmeticLoader.loadSingle();

  Scratch STRIPS = new Scratch(float[]::new);

  /** A dot product keeps this many partial sums in each of its two accumulators. */
  int SUM_LANES = 16;

  /** Sets the partial sums of Σ x[i]·y[i], for a length that fills both accumulators evenly. */
  void addLanes(float[] x, float[] y, int length, float[] sums);

  /** Returns Σ x[i]·y[i]. */
  default double dot(float[] x, float[] y, int length) {
    int whole = length - length % (2 * SUM_LANES);
    float[] sums = new float[SUM_LANES];
    addLanes(x, y, whole, sums);
    double sum = 0;
    for (float part : sums) {
      sum += part;
    }
    for (int i = whole; i < length; i++) {
      sum += (double) x[i] * y[i];
    }
    return sum;
  }

  @Override
  default Scratch strips() {
    return STRIPS;
  }

  @Override
  default Object newArray(int length) {
    return new float[length];
  }

  @Override
  default void copy(
      Object source, int from, int stride, Object target, int to, int step, int length) {
    float[] x = (float[]) source;
    float[] y = (float[]) target;
    for (int i = 0; i < length; i++) {
      y[to + i * step] = x[from + i * stride];
    }
  }
}
