package procrustes.internal.io.source;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import procrustes.BadInputException;

/**
 * Collects entries in any order into the one canonical sparse matrix: rows sorted, duplicates
 * summed in the order given, zeros dropped. Time and memory do not depend on the number of rows.
 */
public final class SparseBuilder {
  /** The three arrays here, the sort keys, and the result's two arrays. */
  private static final int BYTES_PER_ENTRY = 16 + 8 + 12;

  private final int rows;
  private final int columns;
  private final int[] entryRows;
  private final int[] entryColumns;
  private final double[] entryValues;
  private int size;

  /** Makes room for {@code capacity} entries, if the heap allows; {@code where} leads a refusal. */
  public SparseBuilder(long rows, long columns, long capacity, String where) {
    require(rows, columns, capacity, where);
    this.rows = (int) rows;
    this.columns = (int) columns;
    entryRows = new int[(int) capacity];
    entryColumns = new int[(int) capacity];
    entryValues = new double[(int) capacity];
  }

  /** Checks that a sparse matrix of this size can be built. */
  public static void require(long rows, long columns, long capacity, String where) {
    Allocation.requireShape(rows, columns, where);
    String what = "a sparse " + rows + " x " + columns + " matrix of " + capacity + " entries";
    if (capacity < 0 || capacity > Allocation.MAX_ARRAY_LENGTH) {
      throw new BadInputException(where + ": " + what + " does not fit a Java array");
    }
    Allocation.require(capacity * BYTES_PER_ENTRY + 2 * columns * Integer.BYTES, where, what);
  }

  /** Adds to an entry. The caller has checked the indices, which start at 0. */
  public void add(int row, int column, double value) {
    entryRows[size] = row;
    entryColumns[size] = column;
    entryValues[size++] = value;
  }

  public DMatrixSparseCSC build(Origin origin) {
    int[] ends = new int[columns + 1];
    long[] keys = groupByColumn(ends);
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(rows, columns, size);
    int next = 0;
    for (int column = 0; column < columns; column++) {
      Arrays.sort(keys, next, ends[column]);
      while (next < ends[column]) {
        int row = entryRows[(int) keys[next]];
        double sum = 0;
        while (next < ends[column] && entryRows[(int) keys[next]] == row) {
          sum += entryValues[(int) keys[next++]];
        }
        if (Numbers.requireFinite(sum, row, column, origin) != 0) {
          matrix.nz_rows[matrix.nz_length] = row;
          matrix.nz_values[matrix.nz_length++] = sum;
        }
      }
      matrix.col_idx[column + 1] = matrix.nz_length;
    }
    matrix.indicesSorted = true;
    return matrix;
  }

  /**
   * A counting sort. Each key has an entry's row in its high half and its index in the low half;
   * {@code ends} receives the position at which each column's keys end.
   */
  private long[] groupByColumn(int[] ends) {
    for (int entry = 0; entry < size; entry++) {
      ends[entryColumns[entry] + 1]++;
    }
    for (int column = 0; column < columns; column++) {
      ends[column + 1] += ends[column];
    }
    long[] keys = new long[size];
    for (int entry = 0; entry < size; entry++) {
      keys[ends[entryColumns[entry]]++] = ((long) entryRows[entry] << Integer.SIZE) | entry;
    }
    return keys;
  }
}
