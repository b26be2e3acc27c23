package procrustes.internal.wopp;

import java.io.Serializable;
import java.util.Optional;
import procrustes.BadInputException;
import procrustes.internal.text.HeapLimit;

/**
 * The dimensions of a problem, and the costs that follow from them.
 *
 * @param p rows of A and B
 * @param m columns of A, rows of X
 * @param n columns of X, rows of C
 * @param q columns of B and C
 * @param entries the number of A's entries that are stored
 */
public record Shape(int p, int m, int n, int q, long entries) implements Serializable {
  private static final int LARGEST_DENSE_FRAME = 4000;
  private static final int LARGEST_SPARSE_FRAME = 2000;
  private static final long LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** Below this m, a problem is small as it is. */
  private static final int NARROWED_FROM = 64;

  /** A sparse A of up to so many entries, zeros included, may be factored as a dense one. */
  private static final long LARGEST_FILL = 1 << 24;

  /** A flop on a sparse matrix takes about as long as this many in a dense product. */
  private static final int SPARSE_PENALTY = 16;

  /** The shape of a square dense A with a square C. */
  public static Shape square(int m, int n) {
    return new Shape(m, m, n, n, (long) m * m);
  }

  /** Whether m is small enough to hold and decompose AᵀA. */
  public boolean allowsFrame() {
    return m <= (isSparse() ? LARGEST_SPARSE_FRAME : LARGEST_DENSE_FRAME);
  }

  /** Flops for Aᵀ(AX). */
  public double factoredFlops() {
    return 4.0 * entries * n * (isSparse() ? SPARSE_PENALTY : 1);
  }

  /** Flops for (AᵀA)X. */
  public double gramFlops() {
    return 2.0 * m * m * n;
  }

  /** Flops to form AᵀA. */
  public double gramSetupFlops() {
    return (double) entries * m * (isSparse() ? SPARSE_PENALTY : 1);
  }

  /** The time to form and decompose AᵀA, as flops of a matrix product. */
  public double frameSetupFlops() {
    return gramSetupFlops() + 12.0 * m * m * m;
  }

  /** An upper estimate of the heap that one run needs, its data included. */
  public long bytes() {
    double data = 1.5 * entries + 3.0 * p * q + 2.0 * p * n + 2.0 * n * q;
    double frame = allowsFrame() ? 9.0 * m * m : 3.0 * entries;
    double iterates = 28.0 * m * n + 48.0 * n * n;
    return (long) (8 * (data + frame + iterates));
  }

  /**
   * The shape of a {@code NarrowProblem} with the same minimum, if that is much smaller.
   *
   * @param plainC whether C is a multiple of I
   */
  Optional<Shape> narrowed(boolean plainC) {
    // B's rows span p columns of XQ. Where X has some spare rows but fewer than p, the rest of the
    // rows that A sees cannot vanish, and span p more.
    long needed = m == n || m - n >= p ? p : 2L * p;
    int columns = plainC ? (int) Math.min(n, needed) : n;
    int rows = columns + Math.min(m - n, p);
    boolean worthwhile =
        m >= NARROWED_FROM && rows <= m / 2 && (long) p * m <= Math.max(entries, LARGEST_FILL);
    return worthwhile
        ? Optional.of(new Shape(p, rows, columns, columns < n ? columns : q, (long) p * rows))
        : Optional.empty();
  }

  /** As {@link #bytes}, for a run that works on a narrow problem of that shape. */
  long bytesThrough(Shape narrow) {
    double data = 1.5 * entries + (double) n * q + 4.0 * p * ((double) m + n + q);
    return (long) (8 * (data + 4.0 * m * n)) + narrow.bytes();
  }

  /** Refuses a shape with a matrix that no Java array can hold. */
  public void requireAddressable() {
    double largest = Math.max((double) entries, Math.max(2.0 * m * n, (double) p * Math.max(n, q)));
    if (largest > LARGEST_ARRAY) {
      throw new BadInputException(describe() + " needs a matrix of more than 2^31 entries");
    }
  }

  /** Refuses a shape for which this JVM cannot find that many bytes. */
  public void requireHeap(long bytes) {
    requireAddressable();
    HeapLimit.here().require((double) bytes, describe());
  }

  private boolean isSparse() {
    return entries < (long) p * m;
  }

  private String describe() {
    return "a problem with A " + p + "x" + m + " and X " + m + "x" + n;
  }
}
