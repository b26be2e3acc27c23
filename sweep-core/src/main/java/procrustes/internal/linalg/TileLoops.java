package procrustes.internal.linalg;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Objects;

/**
 * The loops for the tiles of one precision: two or three vectors wide, with A by rows or by
 * columns. Each is a hidden copy of one template class, so each is compiled for its own shape.
 */
final class TileLoops {
  /** Multiplies out tiles of one shape. */
  interface Loop {
    void multiply(Tile tile);
  }

  /** The constants of one copy. If {@code transposed}, A's columns are contiguous, not its rows. */
  record Shape(int rows, int vectors, boolean transposed) {}

  private final int lanes;
  private final int narrowRows;
  private final int wideRows;
  private final Loop narrow;
  private final Loop wide;
  private final Loop narrowTransposed;
  private final Loop wideTransposed;

  TileLoops(Class<? extends Loop> template, int lanes, int vectorBits) {
    this.lanes = lanes;
    int registers = vectorBits == 512 ? 32 : 16;
    narrowRows = rowsThatFit(2, registers);
    wideRows = rowsThatFit(3, registers);
    narrow = copy(template, new Shape(narrowRows, 2, false));
    wide = copy(template, new Shape(wideRows, 3, false));
    narrowTransposed = copy(template, new Shape(narrowRows, 2, true));
    wideTransposed = copy(template, new Shape(wideRows, 3, true));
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
    return columns > 2 * lanes ? wideRows : narrowRows;
  }

  /** As {@link TileKernel#multiply}. */
  void multiply(Tile tile) {
    if (tile.c.columns > 2 * lanes) {
      (tile.a.columnStride == 1 ? wide : wideTransposed).multiply(tile);
    } else {
      (tile.a.columnStride == 1 ? narrow : narrowTransposed).multiply(tile);
    }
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
