package procrustes.internal.linalg;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The single-precision loops on the Vector API. Loaded by name, when the module is present. */
final class VectorSingleArithmetic implements SingleArithmetic {
  /** A dot product keeps this many partial sums in each of its two accumulators. */
  private static final int SUM_LANES = 16;

  static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > SUM_LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private final TileLoops loops =
      new TileLoops(VectorSingleTile.class, LANES, SPECIES.vectorBitSize());

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public int rows(int columns) {
    return loops.rows(columns);
  }

  @Override
  public boolean readsInPlace() {
    return loops.readsInPlace();
  }

  @Override
  public void copyVectors(Object source, int from, int stride, Object target, int to, int count) {
    float[] x = (float[]) source;
    float[] y = (float[]) target;
    for (int k = 0; k < count; k++) {
      FloatVector.fromArray(SPECIES, x, from + k * stride).intoArray(y, to + k * LANES);
    }
  }

  @Override
  public void multiply(Tile tile) {
    loops.multiply(tile);
  }

  @Override
  public double dot(float[] x, float[] y, int length) {
    int whole = length - length % (2 * SUM_LANES);
    float[] sums = new float[SUM_LANES];
    // A narrow machine covers the partial sums in several passes.
    for (int lane = 0; lane < SUM_LANES; lane += LANES) {
      addLanes(x, y, lane, whole, sums);
    }
    double sum = 0;
    for (float part : sums) {
      sum += part;
    }
    for (int i = whole; i < length; i++) {
      sum += (double) x[i] * y[i];
    }
    return sum;
  }

  private static void addLanes(float[] x, float[] y, int lane, int length, float[] sums) {
    FloatVector even = FloatVector.zero(SPECIES);
    FloatVector odd = even;
    for (int i = lane; i < length; i += 2 * SUM_LANES) {
      even = FloatVector.fromArray(SPECIES, x, i).fma(FloatVector.fromArray(SPECIES, y, i), even);
      odd =
          FloatVector.fromArray(SPECIES, x, i + SUM_LANES)
              .fma(FloatVector.fromArray(SPECIES, y, i + SUM_LANES), odd);
    }
    even.add(odd).intoArray(sums, lane);
  }
}
