package procrustes.internal.linalg;

/**
 * The operands of one register tile, C = start + A·B, of at most {@link #ROWS} rows and {@link
 * #VECTORS} vectors. One object is refilled for every tile. Its arrays are of doubles or of floats,
 * as the {@link TileKernel} has them.
 *
 * <p>A tile at an edge needs no masks. Missing rows repeat the last row, and the last vector is
 * moved left to end at the edge, so some entries are computed twice, with the same result.
 */
final class Tile {
  static final int ROWS = 4;
  static final int VECTORS = 3;

  int rows;

  /** At least one vector's length. */
  int columns;

  int depth;

  Object a = new double[0];
  int aFrom;
  int aRowStride;
  int aDepthStride;

  Object b = new double[0];
  int bFrom;
  int bStride;

  /** C itself to accumulate, or zeros. */
  Object start = new double[0];

  int startFrom;
  int startStride;

  Object c = new double[0];
  int cFrom;
  int cStride;
}
