package procrustes.internal.linalg.kernel;

/**
 * Multiplies a panel, which is a few rows of a product and one tile wide. What cannot be done in
 * whole tiles in place goes through a buffer, below spare rows that are computed and thrown away.
 */
final class PanelMultiplier {
  static final int MAX_ROWS = 120;

  private final TileKernel kernel;
  private final int lanes;
  private final Tile tile = new Tile();
  private final Object zeros;
  private final Object buffer;
  private Object paddedA;
  private int paddedLength;

  PanelMultiplier(TileKernel kernel) {
    this.kernel = kernel;
    lanes = kernel.lanes();
    zeros = kernel.newArray(Tile.VECTORS * lanes);
    buffer = kernel.newArray(MAX_ROWS * lanes);
    paddedA = kernel.newArray(0);
  }

  /** Takes B for the panels to come, as a {@link Tile} has it. */
  void setB(Object b, boolean inPlace) {
    tile.b = b;
    tile.inPlace = inPlace;
  }

  /** Sets C to A·B, or adds that to it, for the part of B at an index. Both windows are moved. */
  void multiply(Block a, int bFrom, Block c, boolean accumulate) {
    tile.bFrom = bFrom;
    int height = kernel.rows(c.columns);
    tile.a.on(a);
    tile.c.on(c);
    tile.c.columns = Math.max(c.columns, lanes);
    // A narrow C's vectors spill into its next rows, which is harmless if those are yet to be set.
    int direct = c.columns < lanes && accumulate ? 0 : c.rowsWithRoomFor(lanes);
    int whole = multiplyTiles(direct, height, accumulate);
    if (whole == c.rows) {
      return;
    }
    if (whole > 0 && c.columns >= lanes && !accumulate) {
      // The last tile moves up to end at the edge, and sets some rows again.
      moveDown(c.rows - whole - height);
      kernel.multiply(tile);
    } else {
      multiplyInBuffer(a.rows(whole, a.rows), c.rows(whole, c.rows), height, accumulate);
    }
  }

  private void multiplyInBuffer(Block a, Block c, int height, boolean accumulate) {
    int spare = Math.floorMod(-c.rows, height);
    int rows = spare + c.rows;
    int width = Math.max(c.columns, lanes);
    // Any entries of A's array will do as spare rows.
    tile.a.on(a).rows(-spare, a.rows);
    if (tile.a.from < 0) {
      if (paddedLength < rows * a.columns) {
        paddedLength = rows * a.columns;
        paddedA = kernel.newArray(paddedLength);
      }
      copy(a, tile.a.on(paddedA, rows, a.columns).rows(spare, rows));
      tile.a.on(paddedA, rows, a.columns);
    }
    if (accumulate) {
      copy(c, tile.c.on(buffer, rows, width).rows(spare, rows).columns(0, c.columns));
    }
    tile.c.on(buffer, rows, width);
    multiplyTiles(rows, height, accumulate);
    copy(tile.c.on(buffer, rows, width).rows(spare, rows).columns(0, c.columns), c);
  }

  /** Moves the tile down over as many of the rows as it can fill, and returns their number. */
  private int multiplyTiles(int rows, int height, boolean accumulate) {
    tile.start.on(tile.c);
    if (!accumulate) {
      tile.start.on(zeros, 0, tile.c.columns).rowStride = 0;
    }
    int done = 0;
    for (; done + height <= rows; done += height) {
      kernel.multiply(tile);
      moveDown(height);
    }
    return done;
  }

  private void moveDown(int rows) {
    tile.a.from += rows * tile.a.rowStride;
    tile.start.from += rows * tile.start.rowStride;
    tile.c.from += rows * tile.c.rowStride;
  }

  private void copy(Block source, Block target) {
    if (source.rows <= source.columns) {
      for (int i = 0; i < source.rows; i++) {
        kernel.copy(
            source.data,
            source.index(i, 0),
            source.columnStride,
            target.data,
            target.index(i, 0),
            1,
            source.columns);
      }
    } else {
      for (int j = 0; j < source.columns; j++) {
        kernel.copy(
            source.data,
            source.index(0, j),
            source.rowStride,
            target.data,
            target.index(0, j),
            target.rowStride,
            source.rows);
      }
    }
  }
}
