package procrustes.internal.linalg;

import java.util.Arrays;

/** Cuts a product of blocks into cache-sized slabs, and those into register tiles. */
final class BlockMultiplier {
  /** What becomes of A·B. */
  enum Result {
    SET,
    ADD,
    /** As SET, but entries below the diagonal may be left undefined. */
    SET_UPPER
  }

  // A slab of B (depth × columns) stays in the L2 cache, and one tile's share of it in L1.
  private static final int SLAB_DEPTH = 128;
  private static final int SLAB_COLUMNS = 384;
  private static final int BAND_ROWS = 64;

  private final TileKernel kernel;
  private final int lanes;
  private final Tile tile = new Tile();
  private final Object zeros;
  private final Object narrow;
  private Object slab;
  private int slabLength;

  BlockMultiplier(TileKernel kernel) {
    this.kernel = kernel;
    lanes = kernel.lanes();
    zeros = kernel.newArray(Tile.VECTORS * lanes);
    narrow = kernel.newArray(Tile.ROWS * lanes);
    slab = kernel.newArray(0);
  }

  /** Computes A·B into C, whose rows must be contiguous and which must not overlap A or B. */
  void multiply(Block a, Block b, Block c, Result result) {
    if (a.columns != b.rows || a.rows != c.rows || b.columns != c.columns) {
      throw new IllegalArgumentException(
          "cannot multiply " + shape(a) + " by " + shape(b) + " into " + shape(c));
    }
    if (b.columns == 1
        && b.rowStride == 1
        && c.rowStride == 1
        && kernel instanceof Arithmetic doubles) {
      multiplyVector(doubles, a, b, c, result);
      return;
    }
    tile.a = a.data;
    tile.aRowStride = a.rowStride;
    tile.aDepthStride = a.columnStride;
    int left = 0;
    while (left < c.columns) {
      // The last slab takes the remainder, so that none is narrower than a vector needlessly.
      int right = c.columns - left < SLAB_COLUMNS + lanes ? c.columns : left + SLAB_COLUMNS;
      int rows = result == Result.SET_UPPER ? right : c.rows;
      for (int k = 0; k < a.columns; k += SLAB_DEPTH) {
        tile.depth = Math.min(SLAB_DEPTH, a.columns - k);
        int origin = selectSlab(b, k, left, right) - left;
        for (int top = 0; top < rows; top += BAND_ROWS) {
          int column = left;
          while (column < right) {
            int width = tileWidth(right - column);
            int end = result == Result.SET_UPPER ? column + width : rows;
            tile.bFrom = origin + column;
            tile.columns = Math.max(width, lanes);
            for (int row = top; row < Math.min(top + BAND_ROWS, end); row += Tile.ROWS) {
              tile.aFrom = a.index(row, k);
              tile.rows = Math.min(Tile.ROWS, c.rows - row);
              multiplyTile(c, c.index(row, column), width, k > 0 || result == Result.ADD);
            }
            column += width;
          }
        }
      }
      left = right;
    }
  }

  /** Three vectors where possible, but two and two rather than three and a slow single one. */
  private int tileWidth(int remaining) {
    if (remaining <= Tile.VECTORS * lanes) {
      return remaining;
    }
    return remaining <= 4 * lanes ? 2 * lanes : Tile.VECTORS * lanes;
  }

  /** Points the tile at a slab of B with contiguous rows, and returns the index of its corner. */
  private int selectSlab(Block b, int k, int left, int right) {
    int width = right - left;
    if (b.columnStride == 1 && width >= lanes && b.rowStride <= SLAB_COLUMNS) {
      tile.b = b.data;
      tile.bStride = b.rowStride;
      return b.index(k, left);
    }
    // An odd number of vectors a row spreads the rows over the cache's sets.
    int stride = (((width + lanes - 1) / lanes) | 1) * lanes;
    if (slabLength < tile.depth * stride) {
      slabLength = tile.depth * stride;
      slab = kernel.newArray(slabLength);
    }
    for (int i = 0; i < tile.depth; i++) {
      int source = b.index(k + i, left);
      if (b.columnStride == 1) {
        System.arraycopy(b.data, source, slab, i * stride, width);
      } else {
        kernel.gather(b.data, source, b.columnStride, slab, i * stride, width);
      }
    }
    tile.b = slab;
    tile.bStride = stride;
    return 0;
  }

  private void multiplyTile(Block c, int corner, int width, boolean accumulate) {
    boolean padded = width < lanes;
    tile.c = padded ? narrow : c.data;
    tile.cFrom = padded ? 0 : corner;
    tile.cStride = padded ? lanes : c.rowStride;
    tile.start = accumulate ? tile.c : zeros;
    tile.startFrom = accumulate ? tile.cFrom : 0;
    tile.startStride = accumulate ? tile.cStride : 0;
    for (int i = 0; padded && accumulate && i < tile.rows; i++) {
      System.arraycopy(c.data, corner + i * c.rowStride, narrow, i * lanes, width);
    }
    kernel.multiply(tile);
    for (int i = 0; padded && i < tile.rows; i++) {
      System.arraycopy(narrow, i * lanes, c.data, corner + i * c.rowStride, width);
    }
  }

  private static void multiplyVector(
      Arithmetic arithmetic, Block a, Block b, Block c, Result result) {
    double[] matrix = (double[]) a.data;
    double[] vector = (double[]) b.data;
    double[] image = (double[]) c.data;
    if (result != Result.ADD) {
      Arrays.fill(image, c.from, c.from + c.rows, 0);
    }
    if (a.rowStride == 1 && a.rows > 1) {
      for (int k = 0; k < a.columns; k++) {
        arithmetic.addScaled(vector[b.from + k], matrix, a.index(0, k), image, c.from, c.rows);
      }
    } else if (a.columnStride == 1) {
      for (int i = 0; i < a.rows; i++) {
        image[c.from + i] += arithmetic.dot(matrix, a.index(i, 0), vector, b.from, a.columns);
      }
    } else {
      for (int i = 0; i < a.rows; i++) {
        for (int k = 0; k < a.columns; k++) {
          image[c.from + i] += matrix[a.index(i, k)] * vector[b.from + k];
        }
      }
    }
  }

  private static String shape(Block block) {
    return block.rows + "x" + block.columns;
  }
}
