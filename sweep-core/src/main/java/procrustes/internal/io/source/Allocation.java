package procrustes.internal.io.source;

import org.ejml.data.DMatrixRMaj;
import procrustes.BadInputException;
import procrustes.internal.text.HeapLimit;

/** Refuses what would not fit in memory, before it is allocated. */
public final class Allocation {
  public static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

  private Allocation() {}

  /**
   * Checks that {@code bytes} are at most half of the free heap: the rest is left for the work.
   *
   * @param where the file, or file and line, that leads the message
   * @param what the subject of "needs a heap of about 2 GB"
   */
  public static void require(long bytes, String where, String what) {
    HeapLimit heap = HeapLimit.here();
    if (!heap.holds(used() + 2.0 * bytes) && heap.holds(2.0 * bytes)) {
      System.gc(); // Garbage counts as used, and must not decide the answer.
    }
    heap.require(used() + 2.0 * bytes, where + ": " + what);
  }

  /** Checks that a matrix has entries, and that an array could index its rows and its columns. */
  public static void requireShape(long rows, long columns, String where) {
    String matrix = where + ": the matrix is " + rows + " x " + columns;
    if (rows < 1 || columns < 1) {
      throw new BadInputException(matrix + ", and so is empty");
    }
    if (Math.max(rows, columns) >= MAX_ARRAY_LENGTH) {
      throw new BadInputException(matrix + ", larger than a Java array can index");
    }
  }

  /** Checks that a dense matrix of this shape can be allocated. */
  public static void requireDense(long rows, long columns, String where) {
    requireShape(rows, columns, where);
    String what = "a dense " + rows + " x " + columns + " matrix";
    if (rows * columns > MAX_ARRAY_LENGTH) {
      throw new BadInputException(where + ": " + what + " has more entries than a Java array");
    }
    require(rows * columns * Double.BYTES, where, what);
  }

  /** Allocates a matrix of zeros, if it fits. */
  public static DMatrixRMaj dense(long rows, long columns, String where) {
    requireDense(rows, columns, where);
    return new DMatrixRMaj((int) rows, (int) columns);
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
