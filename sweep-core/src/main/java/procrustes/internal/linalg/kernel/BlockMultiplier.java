package procrustes.internal.linalg.kernel;

/** Cuts a product of blocks into cache-sized slabs, and those into panels one tile wide. */
public final class BlockMultiplier {
  /** What becomes of A·B. */
  public enum Mode {
    SET,
    ADD,
    /** As SET, but entries below the diagonal may be left undefined. */
    SET_UPPER
  }

  /** A slab of B of this many entries stays in the L2 cache. */
  private static final int SLAB_ENTRIES = 48 * 1024;

  /** So does a band of A's rows, which each panel reads again. */
  private static final int BAND_ENTRIES = 12 * 1024;

  /** A multiple of every tile's rows. */
  private static final int WHOLE_TILES = 12;

  /** Long runs along A's rows suit the prefetcher. Across them each step is on another page. */
  private static final int TRANSPOSED_DEPTH = 128;

  /** A copy of B does not repay itself over this many rows of A, or fewer. */
  private static final int IN_PLACE_ROWS = 64;

  private final TileKernel tiers;
  private TileKernel kernel;
  private int lanes;
  private int stripLength;
  private PanelMultiplier panels;
  private final Block aSlab = new Block();
  private final Block aPart = new Block();
  private final Block cPart = new Block();

  public BlockMultiplier(TileKernel kernel) {
    tiers = kernel;
    use(kernel.forProduct(0));
  }

  private void use(TileKernel chosen) {
    kernel = chosen;
    lanes = kernel.lanes();
    stripLength = Tile.stripLength(lanes);
    panels = new PanelMultiplier(kernel);
  }

  /** Computes A·B into C, whose rows must be contiguous and which must not overlap A or B. */
  public void multiply(Block a, Block b, Block c, Mode result) {
    if (a.columns != b.rows || a.rows != c.rows || b.columns != c.columns) {
      throw new IllegalArgumentException(
          "cannot multiply " + shape(a) + " by " + shape(b) + " into " + shape(c));
    }
    if (tiers instanceof Arithmetic doubles) {
      if (b.columns == 1 && b.rowStride == 1 && c.rowStride == 1) {
        UntiledProducts.timesVector(doubles, a, b, c, result == Mode.ADD);
        return;
      }
      if ((long) c.rows * c.columns * a.columns <= UntiledProducts.SMALL) {
        UntiledProducts.timesSmall(doubles, a, b, c, result == Mode.ADD);
        return;
      }
    }
    TileKernel chosen = tiers.forProduct((double) c.rows * c.columns * a.columns);
    if (chosen != kernel) {
      use(chosen);
    }
    boolean inPlace = isBetterInPlace(a, b, result);
    int panel = Tile.VECTORS * lanes;
    boolean longRuns = a.columnStride == 1 || (inPlace && a.columnStride <= panel);
    int depth = Math.min(a.columns, longRuns ? Tile.MAX_DEPTH : TRANSPOSED_DEPTH);
    int width = SLAB_ENTRIES / Math.max(depth, TRANSPOSED_DEPTH) / panel * panel;
    int bStep = inPlace ? lanes : stripLength;
    int left = 0;
    while (left < c.columns) {
      // The last slab takes the remainder, so that none is narrower than a tile needlessly.
      int right = c.columns - left < width + panel ? c.columns : left + width;
      for (int k = 0; k < a.columns; k += depth) {
        int end = Math.min(k + depth, a.columns);
        int bFrom = inPlace ? b.index(k, left) : 0;
        panels.setB(inPlace ? b.data : pack(b, k, end - k, left, right), inPlace);
        multiplySlab(aSlab.on(a).columns(k, end), bFrom, bStep, c, left, right, result, k > 0);
      }
      left = right;
    }
  }

  /** An A shorter than a tile may be copied to another stride, which B in place cannot follow. */
  private boolean isBetterInPlace(Block a, Block b, Mode result) {
    return kernel.readsInPlace()
        && a.rows >= Tile.MAX_ROWS
        && a.rows <= (result == Mode.SET_UPPER ? 2 : 1) * IN_PLACE_ROWS
        && a.rowStride == 1
        && b.columnStride == 1
        && b.rowStride == a.columnStride
        && b.columns >= lanes;
  }

  /** Copies a slab of B into strips. The last strip ends at the slab's edge, if it can. */
  private Object pack(Block b, int k, int depth, int left, int right) {
    int count = (right - left + lanes - 1) / lanes;
    Object strips = kernel.strips().atLeast(count * stripLength);
    int width = Math.min(lanes, right - left);
    for (int strip = 0; strip < count; strip++) {
      int from = b.index(k, Math.min(left + strip * lanes, right - width));
      int to = strip * stripLength;
      // Past a narrow B's edge any entries will do, such as those of its next rows.
      int whole = Math.max(0, Math.min(b.rowsWithRoomFor(lanes) - k, depth));
      kernel.copyVectors(b.data, from, b.rowStride, strips, to, whole);
      for (int j = 0; whole < depth && j < width; j++) {
        kernel.copy(
            b.data,
            from + whole * b.rowStride + j * b.columnStride,
            b.rowStride,
            strips,
            to + whole * lanes + j,
            lanes,
            depth - whole);
      }
    }
    return strips;
  }

  /** The slab of B begins at index {@code bFrom}, and its vectors are {@code bStep} apart. */
  private void multiplySlab(
      Block a, int bFrom, int bStep, Block c, int left, int right, Mode result, boolean begun) {
    boolean upper = result == Mode.SET_UPPER;
    boolean accumulate = begun || result == Mode.ADD;
    int band =
        Math.min(PanelMultiplier.MAX_ROWS, BAND_ENTRIES / a.columns / WHOLE_TILES * WHOLE_TILES);
    for (int top = 0; top < (upper ? right : c.rows); top += band) {
      int bottom = Math.min(top + band, c.rows);
      int column = left;
      int from = bFrom;
      while (column < right) {
        int width = tileWidth(right - column);
        boolean wide = width > 2 * lanes;
        // Below its first vector's diagonal, a wide panel goes on as a narrow one.
        int turn =
            upper ? inWholeTiles(top, column + (wide ? lanes : width), bottom, width) : bottom;
        int end = upper && wide ? inWholeTiles(turn, column + width, bottom, lanes) : turn;
        if (top < turn) {
          aPart.on(a).rows(top, turn);
          cPart.on(c).rows(top, turn).columns(column, column + width);
          panels.multiply(aPart, from, cPart, accumulate);
        }
        if (turn < end) {
          aPart.on(a).rows(turn, end);
          cPart.on(c).rows(turn, end).columns(column + lanes, column + width);
          panels.multiply(aPart, from + bStep, cPart, accumulate);
        }
        column += width;
        from += (wide ? 3 : 2) * bStep;
      }
    }
  }

  /**
   * The end of the fewest tiles from row {@code top} that reach row {@code end}, within a limit.
   */
  private int inWholeTiles(int top, int end, int limit, int width) {
    int rows = Math.max(end - top, 0);
    return Math.min(top + rows + Math.floorMod(-rows, kernel.rows(width)), limit);
  }

  /** Three vectors where possible, but two and two rather than three and a slow single one. */
  private int tileWidth(int remaining) {
    if (remaining <= Tile.VECTORS * lanes) {
      return remaining;
    }
    return remaining <= 4 * lanes ? 2 * lanes : Tile.VECTORS * lanes;
  }

  private static String shape(Block block) {
    return block.rows + "x" + block.columns;
  }
}
