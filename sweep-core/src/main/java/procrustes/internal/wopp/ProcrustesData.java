package procrustes.internal.wopp;

import java.io.Serializable;
import java.util.Optional;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.Storage;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * The data of min ½‖AXC − B‖², checked and never modified.
 *
 * @param a p×m, a {@code DMatrixRMaj} or a {@code DMatrixSparseCSC}
 * @param b p×q
 * @param c n×q, with n ≤ m
 */
public record ProcrustesData(DMatrix a, DMatrixRMaj b, DMatrixRMaj c) implements Serializable {
  /** Fourth powers of the data's norms occur, and must stay within the range of a double. */
  private static final double LARGEST_NORM = 1e35;

  /** Refuses shapes that do not fit, and numbers that are not finite. */
  public ProcrustesData {
    checkColumns(a, c.numRows);
    if (b.numRows != a.getNumRows()) {
      throw new BadInputException(
          "A is "
              + shape(a)
              + " and B is "
              + shape(b)
              + ": they must have the same number of rows");
    }
    if (b.numCols != c.numCols) {
      throw new BadInputException(
          "B is "
              + shape(b)
              + " and C is "
              + shape(c)
              + ": they must have the same number of columns");
    }
    checkEntries("A", a);
    checkEntries("B", b);
    checkEntries("C", c);
  }

  /**
   * A user's problem. Fills in C = I and B = 0; with neither given, {@code columns} says what n is.
   * A is held dense or sparse as its entries suggest, however it came.
   */
  public static ProcrustesData withDefaults(
      DMatrix a, @Nullable DMatrixRMaj b, @Nullable DMatrixRMaj c, @Nullable Integer columns) {
    int n;
    if (c != null) {
      n = c.numRows;
    } else if (b != null) {
      n = b.numCols;
    } else if (columns != null) {
      n = columns;
    } else {
      throw new BadInputException("with neither B nor C, give the number of columns of X");
    }
    if (columns != null && columns != n) {
      throw new BadInputException(
          "columns is " + columns + ", but " + (c == null ? "B" : "C") + " makes it " + n);
    }
    checkColumns(a, n);
    int q = c == null ? n : c.numCols;
    new Shape(a.getNumRows(), a.getNumCols(), n, q, 0)
        .requireHeap(b == null ? 8L * a.getNumRows() * q + 8L * n * q : 8L * n * q);
    return new ProcrustesData(
        Storage.canonical(a),
        b == null ? new DMatrixRMaj(a.getNumRows(), q) : b,
        c == null ? CommonOps_DDRM.identity(n) : c);
  }

  public Operator operator() {
    return Operator.of(a);
  }

  public Shape shape() {
    return new Shape(a.getNumRows(), a.getNumCols(), c.numRows, c.numCols, operator().entries());
  }

  /** Returns (PX)C for rows P like A's. XC first would cost n³ however few the rows. */
  public DMatrixRMaj image(Operator rows, DMatrixRMaj x, Products products) {
    DMatrixRMaj turned = new DMatrixRMaj(rows.rows(), x.numCols);
    rows.times(products, x, turned);
    return products.times(turned, c);
  }

  /** Whether X is square and C a multiple of I. */
  boolean isClassical() {
    return a.getNumCols() == c.numRows && isPlain(c);
  }

  /** An upper estimate of the heap that one run needs: of {@code auto}, or of any method. */
  public long bytes(boolean isAuto) {
    Shape shape = shape();
    return narrowShape().filter(narrow -> isAuto).map(shape::bytesThrough).orElse(shape.bytes());
  }

  /** The shape of the smaller problem that {@code auto} solves instead, if the data are wide. */
  public Optional<Shape> narrowShape() {
    return shape().narrowed(true).flatMap(smallest -> shape().narrowed(isPlain(c)));
  }

  private static boolean isPlain(DMatrixRMaj c) {
    boolean plain = c.numRows == c.numCols;
    for (int i = 0; plain && i < c.getNumElements(); i++) {
      plain = c.data[i] == (i % (c.numCols + 1) == 0 ? c.data[0] : 0);
    }
    return plain;
  }

  /** Refuses a matrix with an entry that is not finite, or whose size invites overflow. */
  public static void checkEntries(String name, DMatrix matrix) {
    double[] largest = new double[matrix.getNumCols()];
    Operator.of(matrix)
        .forEach(
            (row, column, value) -> {
              if (!Double.isFinite(value)) {
                throw new BadInputException(
                    name + " has " + value + " in row " + (row + 1) + ", column " + (column + 1));
              }
              largest[column] = Math.max(largest[column], Math.abs(value));
            });
    double size = largest.length == 0 ? 0 : Matrices.max(largest);
    if (size > LARGEST_NORM || (size > 0 && size < 1 / LARGEST_NORM)) {
      throw new BadInputException(
          "the largest entry of "
              + name
              + " is "
              + size
              + ": rescale it to between 1e-35 and 1e35");
    }
  }

  private static void checkColumns(DMatrix a, int n) {
    if (n < 1 || a.getNumRows() < 1) {
      throw new BadInputException("A is " + shape(a) + " and n is " + n + ": nothing may be empty");
    }
    if (n > a.getNumCols()) {
      throw new BadInputException(
          "n must be at most m, but X would be "
              + a.getNumCols()
              + "x"
              + n
              + " (A is "
              + shape(a)
              + ")");
    }
  }

  private static String shape(DMatrix matrix) {
    return matrix.getNumRows() + "x" + matrix.getNumCols();
  }
}
