package procrustes.internal.linalg;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Objects;

/**
 * The loops for the tiles of one precision: one to three vectors wide, with A by rows or by
 * columns. Each is a hidden copy of one template class, so each is compiled for its own shape.
 */
final class TileLoops {
  /** Multiplies out tiles of one shape. */
  interface Loop {
    void multiply(Tile tile);
  }

  /** The constants of one copy. If {@code transposed}, A's columns are contiguous, not its rows. */
  record Shape(int rows, int vectors, boolean transposed) {}

  /** Matrices this narrow are mostly small too, and taller tiles would overhang them. */
  private static final int LONE_VECTOR_ROWS = 4;

  private final int lanes;
  // By the number of vectors, less one.
  private final int[] rows = new int[Tile.VECTORS];
  private final Loop[] byRows = new Loop[Tile.VECTORS];
  private final Loop[] byColumns = new Loop[Tile.VECTORS];

  TileLoops(Class<? extends Loop> template, int lanes, int vectorBits) {
    this.lanes = lanes;
    for (int i = 0; i < Tile.VECTORS; i++) {
      rows[i] = i == 0 ? LONE_VECTOR_ROWS : rowsThatFit(i + 1, vectorBits == 512 ? 32 : 16);
      byRows[i] = copy(template, new Shape(rows[i], i + 1, false));
      byColumns[i] = copy(template, new Shape(rows[i], i + 1, true));
    }
  }

  /** The shape of the copy that made this lookup. */
  static Shape shapeOf(MethodHandles.Lookup copy) {
    try {
      return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, Shape.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot read the shape of " + copy, e);
    }
  }

  /** As {@link TileKernel#rows}. */
  int rows(int columns) {
    return rows[kind(columns)];
  }

  /** As {@link TileKernel#multiply}. */
  void multiply(Tile tile) {
    (tile.a.columnStride == 1 ? byRows : byColumns)[kind(tile.c.columns)].multiply(tile);
  }

  private int kind(int columns) {
    return columns > 2 * lanes ? 2 : columns > lanes ? 1 : 0;
  }

  /** The JIT loads a step's entries of A and vectors of B before it multiplies any. */
  private static int rowsThatFit(int vectors, int registers) {
    return Math.min(Tile.MAX_ROWS, (registers - vectors) / (vectors + 1));
  }

  private static Loop copy(Class<? extends Loop> template, Shape shape) {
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
