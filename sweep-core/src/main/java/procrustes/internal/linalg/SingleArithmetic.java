package procrustes.internal.linalg;

import java.util.Optional;

/** The innermost loops in single precision, with the same bits at every vector width. */
interface SingleArithmetic extends TileKernel {
  /** Empty without the Vector API or fused multiply-adds, where floats would gain nothing. */
  Optional<SingleArithmetic> BEST = ArithmeticLoader.loadSingle();

  Scratch STRIPS = new Scratch(float[]::new);

  /** Returns Σ x[i]·y[i]. */
  double dot(float[] x, float[] y, int length);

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
