package procrustes.internal.linalg.sparse;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.Arithmetic;
import procrustes.internal.linalg.kernel.Block;
import procrustes.internal.linalg.kernel.BlockMultiplier;
import procrustes.internal.linalg.kernel.MultiplyAdd;
import procrustes.internal.linalg.sparse.AssemblyTree.Front;

/**
 * The upper triangle of one front at a time, as it is summed and eliminated. In extended precision
 * an entry is the sum of two doubles, of which the second is below the first one's rounding.
 */
final class FrontalMatrix {
  /** So many pivots are eliminated together, by one product. */
  private static final int PANEL = 48;

  /** Fewer multiply-adds than this do not repay setting up a product. */
  private static final int SMALL = 1500;

  private static final int LEAF = 6;

  private static final int LANES = 4;

  private final boolean extended;
  private final DMatrixRMaj matrix;
  private final double[] high;
  private final double[] low;
  private final int[] placeOf;
  private final int[] places;
  private final BlockMultiplier multiplier = new BlockMultiplier(Arithmetic.BEST);
  private final Block left = new Block();
  private final Block right = new Block();
  private final Block out = new Block();

  /** What earlier fronts have left of their borders: a stack of packed upper triangles. */
  private final double[] waitingHigh;

  private final double[] waitingLow;
  private final Deque<Front> waiting = new ArrayDeque<>();
  private int waitingEntries;
  private int size;

  FrontalMatrix(AssemblyTree tree, boolean extended) {
    this.extended = extended;
    matrix = new DMatrixRMaj(tree.widest, tree.widest);
    high = matrix.data;
    low = new double[extended ? high.length : 0];
    placeOf = new int[tree.order.length];
    places = new int[tree.widest];
    waitingHigh = new double[Math.toIntExact((long) tree.mostWaiting)];
    waitingLow = new double[extended ? waitingHigh.length : 0];
  }

  /** Becomes zero on these columns. */
  void reset(int[] columns) {
    size = columns.length;
    matrix.reshape(size, size);
    matrix.zero();
    Arrays.fill(low, 0, extended ? size * size : 0, 0);
    for (int i = 0; i < size; i++) {
      placeOf[columns[i]] = i;
    }
  }

  void addToDiagonal(int i, double value) {
    add(i * size + i, value, 0);
  }

  /** Adds aaᵀ for a sparse a. */
  void addSquare(int[] indices, double[] values, int from, int to) {
    locate(indices, from, to);
    for (int i = 0; i < to - from; i++) {
      int row = places[i] * size;
      double scale = values[from + i];
      for (int j = i; j < to - from; j++) {
        double product = scale * values[from + j];
        double error = extended ? MultiplyAdd.productError(scale, values[from + j], product) : 0;
        add(row + places[j], product, error);
      }
    }
  }

  /** Adds the border that was left last, and takes it off the stack. */
  void addWaitingBorder() {
    Front child = waiting.pop();
    int count = child.columns().length - child.pivots();
    locate(child.columns(), child.pivots(), child.columns().length);
    waitingEntries -= (int) AssemblyTree.entries(count, 0);
    for (int i = 0, at = waitingEntries; i < count; at += count - ++i) {
      int row = places[i] * size;
      for (int j = i; j < count; j++) {
        add(row + places[j], waitingHigh[at + j], extended ? waitingLow[at + j] : 0);
      }
    }
  }

  private void add(int at, double value, double error) {
    double sum = high[at] + value;
    if (extended) {
      double rest = low[at] + (MultiplyAdd.additionError(high[at], value, sum) + error);
      high[at] = sum + rest;
      low[at] = rest - (high[at] - sum);
    } else {
      high[at] = sum;
    }
  }

  private void locate(int[] indices, int from, int to) {
    for (int i = from; i < to; i++) {
      places[i - from] = placeOf[indices[i]];
    }
  }

  /** Eliminates the first columns, and returns their rows of −U with D on the diagonal. */
  DMatrixRMaj eliminate(int pivots) {
    DMatrixRMaj factor = new DMatrixRMaj(pivots, size);
    if (extended) {
      for (int k = 0; k < pivots; k++) {
        eliminateExtended(k, factor.data);
      }
      return factor;
    }
    for (int first = 0; first < size; ) {
      int end = Math.min(first + PANEL, first < pivots ? pivots : size);
      update(factor, 0, Math.min(first, pivots), first, end);
      if (first < pivots) {
        eliminate(factor, first, end);
      }
      first = end;
    }
    return factor;
  }

  /** Eliminates rows that lack only each other's shares, by halves. */
  private void eliminate(DMatrixRMaj factor, int first, int end) {
    if (end - first > 1) {
      int middle = end - first > LEAF ? (first + end) / 2 : end - 1;
      eliminate(factor, first, middle);
      update(factor, first, middle, middle, end);
      eliminate(factor, middle, end);
      return;
    }
    int diagonal = first * size + first;
    double scale = -1 / high[diagonal];
    double[] row = factor.data;
    row[diagonal] = high[diagonal];
    for (int at = diagonal + 1; at < end * size; at++) {
      row[at] = scale * high[at];
    }
  }

  /** Gives rows [top, bottom) their shares of the pivots [first, end). */
  private void update(DMatrixRMaj factor, int first, int end, int top, int bottom) {
    if (bottom - top > 1 && (long) (end - first) * (bottom - top) * (size - top) > SMALL) {
      multiplier.multiply(
          left.on(factor).rows(first, end).columns(top, bottom).transposed(),
          right.on(matrix).rows(first, end).columns(top, size),
          out.on(matrix).rows(top, bottom).columns(top, size),
          BlockMultiplier.Mode.ADD);
      return;
    }
    for (int i = top; i < bottom; i++) {
      int j = start(i);
      for (int k = first; k < end; k++) {
        Arithmetic.BEST.addScaled(
            factor.data[k * size + i], high, k * size + j, high, i * size + j, size - j);
      }
    }
  }

  private void eliminateExtended(int k, double[] factor) {
    int row = k * size;
    for (int at = row + k; at < row + size; at++) {
      double sum = high[at] + low[at];
      low[at] = MultiplyAdd.additionError(high[at], low[at], sum);
      high[at] = sum;
    }
    double pivot = high[row + k];
    factor[row + k] = pivot;
    for (int i = k + 1; i < size; i++) {
      double ratio = high[row + i] / pivot;
      double product = ratio * pivot;
      double rest = high[row + i] - product - MultiplyAdd.productError(ratio, pivot, product);
      double correction = (rest + low[row + i] - ratio * low[row + k]) / pivot;
      factor[row + i] = -ratio;
      if (ratio != 0) {
        int j = start(i);
        Arithmetic.BEST.addScaledExtended(
            -ratio, -correction, high, low, row + j, i * size + j, size - j);
      }
    }
  }

  /** Puts what the pivots have left of this front on the stack, for its parent. */
  void leaveBorder(Front front) {
    waiting.push(front);
    for (int i = front.pivots(); i < size; waitingEntries += size - i++) {
      System.arraycopy(high, i * size + i, waitingHigh, waitingEntries, size - i);
      if (extended) {
        System.arraycopy(low, i * size + i, waitingLow, waitingEntries, size - i);
      }
    }
  }

  /**
   * A row is worked on from here, at or before its diagonal, so that its end is that of a vector.
   * What this makes of the lower triangle is never used.
   */
  private int start(int row) {
    int length = (size - row + LANES - 1) / LANES * LANES;
    return length <= size ? size - length : row;
  }
}
