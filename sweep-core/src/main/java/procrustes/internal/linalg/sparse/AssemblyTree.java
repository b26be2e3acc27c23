package procrustes.internal.linalg.sparse;

import static procrustes.internal.linalg.sparse.MinimumDegree.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import procrustes.internal.linalg.Operator;

/**
 * The plan for factoring AᵀA plus any diagonal by the multifrontal method of Duff and Reid (1983),
 * and what it will cost. Columns are numbered in the order of their elimination.
 */
public final class AssemblyTree {
  /** A front joins its parent while the zeros that this stores are so many, plus a share. */
  private static final int FREE_ZEROS = 16;

  private static final double SHARE_OF_ZEROS = 0.08;

  /**
   * A dense block of the factorisation.
   *
   * @param columns ascending: the consecutive pivots, then the border that is left to the parent
   * @param children how many of the borders that are waiting, from the latest, it takes
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Front(int[] columns, int pivots, int children) {}

  final Operator a;

  /** Each after its children. */
  final List<Front> fronts = new ArrayList<>();

  /** The column of A at each place in the order. */
  final int[] order;

  /** A's rows, as columns with ascending entries. */
  final DMatrixSparseCSC rows;

  /** The rows that begin in each column, as linked lists. */
  final int[] firstRow;

  final int[] nextRow;
  int widest;

  /** The most entries of borders that wait for their parents at one time. */
  double mostWaiting;

  private double entries;
  private double flops;

  private AssemblyTree(DMatrixSparseCSC matrix, MinimumDegree elimination) {
    a = Operator.of(matrix);
    order = new int[matrix.numCols];
    int[] pivotsAt = new int[order.length];
    int[] childrenAt = new int[order.length];
    arrange(elimination, amalgamate(elimination), pivotsAt, childrenAt);
    rows = rowsInOrder(matrix);
    firstRow = new int[order.length];
    nextRow = new int[matrix.numRows];
    Arrays.fill(firstRow, NONE);
    for (int row = 0; row < matrix.numRows; row++) {
      if (rows.col_idx[row] < rows.col_idx[row + 1]) {
        int column = rows.nz_rows[rows.col_idx[row]];
        nextRow[row] = firstRow[column];
        firstRow[column] = row;
      }
    }
    findBorders(pivotsAt, childrenAt);
  }

  /** The plan for an A with no entry stored twice; empty if the factors pass these limits. */
  public static Optional<AssemblyTree> of(
      DMatrixSparseCSC a, double mostEntries, double mostFlops) {
    MinimumDegree elimination = new MinimumDegree(a);
    return elimination.eliminate(mostEntries, mostFlops)
        ? Optional.of(new AssemblyTree(a, elimination))
            .filter(tree -> tree.entries <= mostEntries && tree.flops <= mostFlops)
        : Optional.empty();
  }

  /** The entries of the triangular factor. */
  public double entries() {
    return entries;
  }

  static double entries(double pivots, double border) {
    return pivots * (border + (pivots + 1) / 2);
  }

  /** The flops of one factorisation in doubles. */
  public double flops() {
    return flops;
  }

  static double flops(double pivots, double border) {
    return pivots * (border * (border + pivots) + pivots * pivots / 3);
  }

  /** An upper estimate of the heap for making one factorisation while two others are held. */
  public double bytes() {
    double stored = 0;
    for (Front front : fronts) {
      stored += (front.pivots + 1.0) * front.columns.length + 8;
    }
    return 8 * (3 * stored + 2.0 * widest * widest + 2 * mostWaiting + 4.0 * rows.nz_length);
  }

  /** Merges small fronts into their parents, and returns the front that each ends up in. */
  private static int[] amalgamate(MinimumDegree tree) {
    int[] home = new int[tree.fronts];
    double[] zeros = new double[tree.fronts];
    for (int k = 0; k < tree.fronts; k++) {
      home[k] = k;
      int parent = tree.parent(k);
      if (parent != NONE) {
        double widening = tree.pivots[parent] + tree.border[parent] - tree.border[k];
        double merged = zeros[k] + zeros[parent] + tree.pivots[k] * widening;
        int pivots = tree.pivots[k] + tree.pivots[parent];
        if (merged <= FREE_ZEROS + SHARE_OF_ZEROS * entries(pivots, tree.border[parent])) {
          home[k] = parent;
          zeros[parent] = merged;
          tree.pivots[parent] = pivots;
        }
      }
    }
    for (int k = tree.fronts - 1; k >= 0; k--) {
      home[k] = home[home[k]];
    }
    return home;
  }

  /** Puts the columns in postorder, and describes each front at the place of its first pivot. */
  private void arrange(MinimumDegree tree, int[] home, int[] pivotsAt, int[] childrenAt) {
    int[] subtree = new int[tree.fronts];
    for (int column = 0; column < order.length; column++) {
      subtree[home[tree.frontOf(column)]]++;
    }
    for (int k = 0; k < tree.fronts; k++) {
      if (tree.parent(k) != NONE) {
        subtree[tree.parent(k)] += subtree[k];
      }
    }
    int[] first = new int[tree.fronts + 1];
    int[] taken = new int[tree.fronts + 1];
    first[tree.fronts] = order.length;
    for (int k = tree.fronts - 1; k >= 0; k--) {
      if (home[k] == k) {
        int parent = tree.parent(k) == NONE ? tree.fronts : home[tree.parent(k)];
        first[k] = first[parent] - taken[parent] - tree.pivots[k];
        taken[parent] += subtree[k];
        pivotsAt[first[k]] = tree.pivots[k];
        if (parent < tree.fronts) {
          childrenAt[first[parent]]++;
        }
      }
    }
    for (int column = 0; column < order.length; column++) {
      order[first[home[tree.frontOf(column)]]++] = column;
    }
  }

  private DMatrixSparseCSC rowsInOrder(DMatrixSparseCSC matrix) {
    DMatrixSparseCSC result = new DMatrixSparseCSC(order.length, matrix.numRows, matrix.nz_length);
    int[] next = new int[matrix.numRows];
    for (int k = 0; k < matrix.nz_length; k++) {
      next[matrix.nz_rows[k]]++;
    }
    result.histogramToStructure(next);
    System.arraycopy(result.col_idx, 0, next, 0, next.length);
    for (int place = 0; place < order.length; place++) {
      for (int k = matrix.col_idx[order[place]]; k < matrix.col_idx[order[place] + 1]; k++) {
        int at = next[matrix.nz_rows[k]]++;
        result.nz_rows[at] = place;
        result.nz_values[at] = matrix.nz_values[k];
      }
    }
    return result;
  }

  /** A front has its pivots, its children's borders, and the rows that begin at its pivots. */
  private void findBorders(int[] pivotsAt, int[] childrenAt) {
    Deque<Front> waiting = new ArrayDeque<>();
    ColumnSet found = new ColumnSet(order.length);
    double held = 0;
    for (int first = 0; first < order.length; first += pivotsAt[first]) {
      int pivots = pivotsAt[first];
      for (int column = first; column < first + pivots; column++) {
        found.add(column);
        for (int row = firstRow[column]; row != NONE; row = nextRow[row]) {
          found.addAll(rows.nz_rows, rows.col_idx[row], rows.col_idx[row + 1]);
        }
      }
      for (int i = 0; i < childrenAt[first]; i++) {
        Front child = waiting.pop();
        found.addAll(child.columns, child.pivots, child.columns.length);
        held -= entries(child.columns.length - child.pivots, 0);
      }
      Front front = new Front(found.drain(), pivots, childrenAt[first]);
      fronts.add(front);
      waiting.push(front);
      int border = front.columns.length - pivots;
      held += entries(border, 0);
      mostWaiting = Math.max(mostWaiting, held);
      widest = Math.max(widest, front.columns.length);
      entries += entries(pivots, border);
      flops += flops(pivots, border);
    }
  }

  private static final class ColumnSet {
    private final boolean[] present;
    private final int[] members;
    private int count;

    ColumnSet(int columns) {
      present = new boolean[columns];
      members = new int[columns];
    }

    void add(int column) {
      if (!present[column]) {
        present[column] = true;
        members[count++] = column;
      }
    }

    void addAll(int[] columns, int from, int to) {
      for (int i = from; i < to; i++) {
        add(columns[i]);
      }
    }

    /** Empties the set, and returns what it held, ascending. */
    int[] drain() {
      int[] sorted = Arrays.copyOf(members, count);
      Arrays.sort(sorted);
      for (int column : sorted) {
        present[column] = false;
      }
      count = 0;
      return sorted;
    }
  }
}
