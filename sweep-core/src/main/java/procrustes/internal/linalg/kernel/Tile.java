package procrustes.internal.linalg.kernel;

/**
 * The operands of one register tile, C = start + A·B, of {@link TileKernel#rows} rows and at most
 * {@link #VECTORS} vectors. One object is refilled for every tile. Its arrays are of doubles or of
 * floats, as the {@link TileKernel} has them, and its blocks' counts of rows are not used.
 *
 * <p>A tile needs no masks. Its last vector is moved left to end at the edge, so some entries are
 * computed twice, with the same result.
 */
final class Tile {
  static final int MAX_ROWS = 6;
  static final int VECTORS = 3;
  static final int MAX_DEPTH = 512;

  /** Its rows or its columns are contiguous, and it has a column at least. */
  final Block a = new Block();

  /**
   * B as strips, unless it is in place. A strip holds one vector of each row, one after another.
   */
  Object b = new double[0];

  int bFrom;

  /** Whether B is read where it lies. Its rows are then as far apart as A's columns. */
  boolean inPlace;

  /** C itself to accumulate, or zeros. */
  final Block start = new Block();

  /** At least one vector wide. */
  final Block c = new Block();

  /** From one strip of B to the next. The slack spreads the strips over the cache's sets. */
  static int stripLength(int lanes) {
    return (MAX_DEPTH + 2) * lanes;
  }
}
