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

  /** A slab of B of this many entries stays in the L2 cache. */
  private static final int SLAB_ENTRIES = 48 * 1024;

  /** Long runs along A's rows suit the prefetcher. Across them each step is on another page. */
  private static final int TRANSPOSED_DEPTH = 128;

  /** A multiple of every tile's rows. */
  private static final int BAND_ROWS = 24;

  private final TileKernel kernel;
  private final int lanes;
  private final int stripLength;
  private final Tile tile = new Tile();
  private final Object zeros;
  private final Object narrow;
  private final Object corner;
  private int strips;

  BlockMultiplier(TileKernel kernel) {
    this.kernel = kernel;
    lanes = kernel.lanes();
    stripLength = Tile.stripLength(lanes);
    zeros = kernel.newArray(Tile.VECTORS * lanes);
    narrow = kernel.newArray(BAND_ROWS * lanes);
    corner = kernel.newArray(Tile.MAX_ROWS * TRANSPOSED_DEPTH);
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
    int depth = Math.min(a.columns, a.columnStride == 1 ? Tile.MAX_DEPTH : TRANSPOSED_DEPTH);
    int panel = Tile.VECTORS * lanes;
    int width = SLAB_ENTRIES / Math.max(depth, TRANSPOSED_DEPTH) / panel * panel;
    int left = 0;
    while (left < c.columns) {
      // The last slab takes the remainder, so that none is narrower than a tile needlessly.
      int right = c.columns - left < width + panel ? c.columns : left + width;
      for (int k = 0; k < a.columns; k += depth) {
        tile.a.columns = Math.min(depth, a.columns - k);
        pack(b, k, left, right);
        multiplySlab(a, c, k, left, right, result);
      }
      left = right;
    }
  }

  /** Copies a slab of B into strips. The last strip ends at the slab's edge, if it can. */
  private void pack(Block b, int k, int left, int right) {
    int count = (right - left + lanes - 1) / lanes;
    if (strips < count) {
      strips = Math.max(count, 2);
      tile.b = kernel.newArray(strips * stripLength);
    }
    int width = Math.min(lanes, right - left);
    for (int strip = 0; strip < count; strip++) {
      int from = b.index(k, Math.min(left + strip * lanes, right - width));
      int to = strip * stripLength;
      if (b.columnStride == 1 && width == lanes) {
        kernel.copyVectors(b.data, from, b.rowStride, tile.b, to, tile.a.columns);
      } else {
        for (int j = 0; j < width; j++) {
          kernel.copy(
              b.data,
              from + j * b.columnStride,
              b.rowStride,
              tile.b,
              to + j,
              lanes,
              tile.a.columns);
        }
      }
    }
  }

  private void multiplySlab(Block a, Block c, int k, int left, int right, Result result) {
    boolean accumulate = k > 0 || result == Result.ADD;
    boolean padded = right - left < lanes;
    tile.c.data = padded ? narrow : c.data;
    tile.c.rowStride = padded ? lanes : c.rowStride;
    tile.start.data = accumulate ? tile.c.data : zeros;
    tile.start.rowStride = accumulate ? tile.c.rowStride : 0;
    int rows = result == Result.SET_UPPER ? right : c.rows;
    for (int top = 0; top < rows; top += BAND_ROWS) {
      int bottom = Math.min(top + BAND_ROWS, rows);
      for (int j = left; padded && accumulate && j < right; j++) {
        kernel.copy(c.data, c.index(top, j), c.rowStride, narrow, j - left, lanes, bottom - top);
      }
      tile.bFrom = 0;
      int column = left;
      while (column < right) {
        int width = tileWidth(right - column);
        int end = result == Result.SET_UPPER ? Math.min(bottom, column + width) : bottom;
        tile.c.columns = Math.max(width, lanes);
        tile.start.columns = tile.c.columns;
        multiplyPanel(a, k, top, end, padded ? 0 : c.index(top, column), accumulate);
        column += width;
        tile.bFrom += (width > 2 * lanes ? 3 : 2) * stripLength;
      }
      for (int j = left; padded && j < right; j++) {
        kernel.copy(narrow, j - left, lanes, c.data, c.index(top, j), c.rowStride, bottom - top);
      }
    }
  }

  /** Three vectors where possible, but two and two rather than three and a slow single one. */
  private int tileWidth(int remaining) {
    if (remaining <= Tile.VECTORS * lanes) {
      return remaining;
    }
    return remaining <= 4 * lanes ? 2 * lanes : Tile.VECTORS * lanes;
  }

  /** Multiplies the tiles of rows [top, end), the first of which goes to C at {@code to}. */
  private void multiplyPanel(Block a, int k, int top, int end, int to, boolean accumulate) {
    int height = kernel.rows(tile.c.columns);
    tile.a.data = a.data;
    tile.a.rowStride = a.rowStride;
    tile.a.columnStride = a.columnStride;
    for (int row = top; row < end; row += height) {
      tile.c.rows = Math.min(height, end - row);
      tile.start.rows = tile.c.rows;
      tile.a.from = a.index(row, k);
      if (a.columnStride != 1 && tile.a.from < height - tile.c.rows) {
        copyCorner(a);
      }
      tile.c.from = to + (row - top) * tile.c.rowStride;
      tile.start.from = accumulate ? tile.c.from : 0;
      kernel.multiply(tile);
    }
  }

  /** Lays out by rows a panel's last tile, whose missing rows would lie before A's array. */
  private void copyCorner(Block a) {
    for (int i = 0; i < tile.c.rows; i++) {
      kernel.copy(
          a.data, tile.a.from + i, a.columnStride, corner, i * tile.a.columns, 1, tile.a.columns);
    }
    tile.a.data = corner;
    tile.a.from = 0;
    tile.a.rowStride = tile.a.columns;
    tile.a.columnStride = 1;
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
