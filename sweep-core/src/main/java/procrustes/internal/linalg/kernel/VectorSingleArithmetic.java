package procrustes.internal.linalg.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The single-precision loops on the Vector API. Loaded by name, when the module is present. */
final class VectorSingleArithmetic implements SingleArithmetic {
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
  public void addLanes(float[] x, float[] y, int length, float[] sums) {
    // A narrow machine covers the partial sums in several passes.
    for (int lane = 0; lane < SUM_LANES; lane += LANES) {
      addLanes(x, y, lane, length, sums);
    }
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
