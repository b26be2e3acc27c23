package procrustes.internal.io.source;

import org.ejml.data.DMatrixRMaj;
import procrustes.BadInputException;

/** Refuses what would not fit in memory, before it is allocated. */
public final class Heap {
  public static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;
  private static final long MEGABYTE = 1 << 20;

  private Heap() {}

  /**
   * Checks that {@code bytes} are at most half of the free heap: the rest is left for the work.
   *
   * @param where the file, or file and line, that leads the message
   * @param what the subject of "needs 12 MB"
   */
  public static void require(long bytes, String where, String what) {
    if (bytes <= allowance()) {
      return;
    }
    if (bytes <= Runtime.getRuntime().maxMemory() / 2) {
      System.gc(); // Garbage counts as used, and must not decide the answer.
    }
    long allowance = allowance();
    if (bytes > allowance) {
      throw new BadInputException(
          (where + ": " + what + " needs " + (bytes + MEGABYTE - 1) / MEGABYTE + " MB, ")
              + ("but the limit is " + allowance / MEGABYTE + " MB, half of the free heap; ")
              + ("raise it with --driver-memory " + enoughGigabytes(bytes) + "g"));
    }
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

  /** Twice the least that would do, since the next matrix and the solver need room too. */
  private static long enoughGigabytes(long bytes) {
    long needed = 2 * (Runtime.getRuntime().totalMemory() + 2 * bytes);
    return needed / (1024 * MEGABYTE) + 1;
  }

  private static long allowance() {
    Runtime runtime = Runtime.getRuntime();
    return (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory()) / 2;
  }
}
