package procrustes.internal.linalg.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Objects;

/**
 * The loops for the tiles of one precision: one to three vectors wide, in each layout. Each is a
 * hidden copy of one template class, so each is compiled for its own shape.
 */
final class TileLoops {
  /** Multiplies out tiles of one shape. */
  interface Loop {
    void multiply(Tile tile);
  }

  /** How the operands lie. */
  enum Layout {
    /** A's rows are contiguous, and B is in strips. */
    BY_ROWS,
    /** A's columns are contiguous, and B is in strips. */
    BY_COLUMNS,
    /** A's columns are contiguous, and B is {@link Tile#inPlace in place}. */
    IN_PLACE
  }

  /** The constants of one copy. */
  record TileShape(int rows, int vectors, Layout layout) {}

  /** Matrices this narrow are mostly small too, and taller tiles would overhang them. */
  private static final int LONE_VECTOR_ROWS = 4;

  private final int lanes;
  private final boolean isWide;
  // By the number of vectors, less one.
  private final int[] rows = new int[Tile.VECTORS];
  private final Loop[] byRows = new Loop[Tile.VECTORS];
  private final Loop[] byColumns = new Loop[Tile.VECTORS];
  private final Loop[] inPlace = new Loop[Tile.VECTORS];

  TileLoops(Class<? extends Loop> template, int lanes, int vectorBits) {
    this.lanes = lanes;
    isWide = vectorBits == 512;
    for (int i = 0; i < Tile.VECTORS; i++) {
      rows[i] = i == 0 ? LONE_VECTOR_ROWS : rowsThatFit(i + 1, isWide ? 32 : 16);
      byRows[i] = copy(template, new TileShape(rows[i], i + 1, Layout.BY_ROWS));
      byColumns[i] = copy(template, new TileShape(rows[i], i + 1, Layout.BY_COLUMNS));
      if (readsInPlace()) {
        inPlace[i] = copy(template, new TileShape(rows[i], i + 1, Layout.IN_PLACE));
      }
    }
  }

  /** Gives the tiles of three vectors to one loop, which reads A in either layout. */
  void replaceWidest(Loop loop, int height) {
    int widest = Tile.VECTORS - 1;
    rows[widest] = height;
    byRows[widest] = loop;
    byColumns[widest] = loop;
  }

  /** The shape of the copy that made this lookup. */
  static TileShape shapeOf(MethodHandles.Lookup copy) {
    try {
      return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, TileShape.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot read the shape of " + copy, e);
    }
  }

  /** As {@link TileKernel#rows}. */
  int rows(int columns) {
    return rows[kind(columns)];
  }

  /** B in place keeps its range checks in the loop. Only the large tiles of AVX-512 hide them. */
  boolean readsInPlace() {
    return isWide;
  }

  /** As {@link TileKernel#multiply}. */
  void multiply(Tile tile) {
    Loop[] loops = tile.inPlace ? inPlace : tile.a.columnStride == 1 ? byRows : byColumns;
    loops[kind(tile.c.columns)].multiply(tile);
  }

  private int kind(int columns) {
    return columns > 2 * lanes ? 2 : columns > lanes ? 1 : 0;
  }

  /** The JIT loads a step's entries of A and vectors of B before it multiplies any. */
  private static int rowsThatFit(int vectors, int registers) {
    return Math.min(Tile.MAX_ROWS, (registers - vectors) / (vectors + 1));
  }

  private static Loop copy(Class<? extends Loop> template, TileShape shape) {
    String file = template.getSimpleName() + ".class";
    try (InputStream code = Objects.requireNonNull(template.getResourceAsStream(file), file)) {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(code.readAllBytes(), shape, true)
          .lookupClass()
          .asSubclass(Loop.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new LinkageError("cannot copy " + file, e);
    }
  }
}
