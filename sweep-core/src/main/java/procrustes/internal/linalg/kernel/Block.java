package procrustes.internal.linalg.kernel;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.FMatrixRMaj;

/** A movable window on part of a matrix, or of its transpose. Each method changes the window. */
public final class Block {
  /** Doubles or floats. */
  Object data = new double[0];

  int from;
  int rows;
  int columns;
  int rowStride;
  int columnStride;

  /** Covers the whole matrix. */
  public Block on(DMatrixRMaj matrix) {
    return on(matrix.data, matrix.numRows, matrix.numCols);
  }

  /** Covers the whole matrix. */
  Block on(FMatrixRMaj matrix) {
    return on(matrix.data, matrix.numRows, matrix.numCols);
  }

  /** Covers what another window covers. */
  Block on(Block other) {
    data = other.data;
    from = other.from;
    rows = other.rows;
    columns = other.columns;
    rowStride = other.rowStride;
    columnStride = other.columnStride;
    return this;
  }

  /** Covers the start of an array, by rows. */
  Block on(Object entries, int height, int width) {
    data = entries;
    from = 0;
    rows = height;
    columns = width;
    rowStride = width;
    columnStride = 1;
    return this;
  }

  /** Narrows to rows [first, end) of the present window. */
  public Block rows(int first, int end) {
    from += first * rowStride;
    rows = end - first;
    return this;
  }

  /** Narrows to columns [first, end) of the present window. */
  public Block columns(int first, int end) {
    from += first * columnStride;
    columns = end - first;
    return this;
  }

  public Block transposed() {
    int count = rows;
    rows = columns;
    columns = count;
    int stride = rowStride;
    rowStride = columnStride;
    columnStride = stride;
    return this;
  }

  /** The number of rows from whose start this many entries all lie in the window. */
  int rowsWithRoomFor(int entries) {
    if (columnStride != 1) {
      return 0;
    }
    if (columns >= entries) {
      return rows;
    }
    return rowStride == columns ? Math.max(0, rows - (entries - 1) / columns) : 0;
  }

  int index(int row, int column) {
    return from + row * rowStride + column * columnStride;
  }
}
