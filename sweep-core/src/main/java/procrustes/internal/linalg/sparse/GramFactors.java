package procrustes.internal.linalg.sparse;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;
import static procrustes.internal.linalg.sparse.MinimumDegree.NONE;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import procrustes.internal.linalg.kernel.Arithmetic;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.sparse.AssemblyTree.Front;

/**
 * AᵀA + S = UᵀDU for a sparse A and a diagonal S, with U unit upper triangular and no pivoting.
 *
 * <p>AᵀA squares A's condition number. Where doubles cannot bear that, it is formed and factored in
 * twice their precision. Rounded to doubles, those factors are as good as a QR factorisation's.
 */
public final class GramFactors {
  /** A factorisation in extended precision takes about as long as this many in doubles. */
  static final int EXTENDED_COST = 10;

  /** Keeps the bound on the error true where products underflow. */
  private static final double UNDERFLOW = 1e-200;

  /** So many right sides are substituted back together. */
  private static final int GROUP = 4;

  private final AssemblyTree tree;
  private final double[] shifts;
  private final boolean extended;
  private final double[] pivots;

  /** For each front, its rows of I − U. */
  private final double[][] blocks;

  /** The columns of a right side, in the order of elimination. */
  private double[][] vectors = {};

  /** Factors the matrix. S is in the order of A's columns. */
  GramFactors(AssemblyTree tree, double[] shifts, boolean extended) {
    this.tree = tree;
    this.shifts = shifts;
    this.extended = extended;
    pivots = new double[shifts.length];
    blocks = new double[tree.fronts.size()][];
    DMatrixSparseCSC rows = tree.rows;
    FrontalMatrix matrix = new FrontalMatrix(tree, extended);
    Deque<FrontalMatrix.Update> waiting = new ArrayDeque<>();
    for (int f = 0; f < blocks.length; f++) {
      Front front = tree.fronts.get(f);
      int[] columns = front.columns();
      matrix.reset(columns);
      for (int k = 0; k < front.pivots(); k++) {
        matrix.addToDiagonal(k, shifts[tree.order[columns[k]]]);
        for (int row = tree.firstRow[columns[k]]; row != NONE; row = tree.nextRow[row]) {
          matrix.addSquare(rows.nz_rows, rows.nz_values, rows.col_idx[row], rows.col_idx[row + 1]);
        }
      }
      for (int i = 0; i < front.children(); i++) {
        matrix.add(waiting.pop());
      }
      blocks[f] = matrix.eliminate(front.pivots()).data;
      waiting.push(matrix.rest(front.pivots()));
      for (int k = 0; k < front.pivots(); k++) {
        pivots[columns[k]] = blocks[f][k * columns.length + k];
        blocks[f][k * columns.length + k] = 0;
      }
    }
  }

  /** The pivots that are not positive: by Sylvester's law, as many as such eigenvalues of UᵀDU. */
  int nonPositivePivots() {
    int count = 0;
    for (double pivot : pivots) {
      count += pivot > 0 ? 0 : 1;
    }
    return count;
  }

  /** Sets the result, which may be B, to (UᵀDU)⁻¹B. */
  public void solve(DMatrixRMaj b, DMatrixRMaj result) {
    int width = b.numCols;
    int[] order = tree.order;
    if (vectors.length != width) {
      vectors = new double[width][order.length];
    }
    for (int i = 0; i < order.length; i++) {
      for (int j = 0; j < width; j++) {
        vectors[j][i] = b.data[order[i] * width + j];
      }
    }
    double[][] work = new double[GROUP][tree.widest];
    for (int f = 0; f < blocks.length; f++) {
      for (double[] x : vectors) {
        forward(tree.fronts.get(f), blocks[f], x, work[0]);
      }
    }
    for (int f = blocks.length - 1; f >= 0; f--) {
      Front front = tree.fronts.get(f);
      for (int first = 0; first < width; first += GROUP) {
        int count = Math.min(GROUP, width - first);
        for (int j = 0; j < count; j++) {
          gather(front.columns(), vectors[first + j], work[j]);
        }
        backward(front, blocks[f], work, count);
        for (int j = 0; j < count; j++) {
          System.arraycopy(work[j], 0, vectors[first + j], front.columns()[0], front.pivots());
        }
      }
    }
    for (int i = 0; i < order.length; i++) {
      for (int j = 0; j < width; j++) {
        result.data[order[i] * width + j] = vectors[j][i];
      }
    }
  }

  private void forward(Front front, double[] block, double[] x, double[] work) {
    int[] columns = front.columns();
    int size = columns.length;
    gather(columns, x, work);
    for (int k = 0; k < front.pivots(); k++) {
      // Vectors start at the same columns in every row, so a load finds the last row's store.
      int from = k + 1 - (k + 1) % Arithmetic.SUM_LANES;
      Arithmetic.BEST.addScaled(work[k], block, k * size + from, work, from, size - from);
    }
    for (int k = 0; k < front.pivots(); k++) {
      work[k] /= pivots[columns[k]];
    }
    for (int i = 0; i < size; i++) {
      x[columns[i]] = work[i];
    }
  }

  /** A sum waits for its last term, so four take no longer than one. Spare ones repeat. */
  private static void backward(Front front, double[] block, double[][] work, int count) {
    int size = front.columns().length;
    double[] x0 = work[0];
    double[] x1 = work[1 % count];
    double[] x2 = work[2 % count];
    double[] x3 = work[3 % count];
    for (int k = front.pivots() - 1; k >= 0; k--) {
      double s0 = x0[k];
      double s1 = x1[k];
      double s2 = x2[k];
      double s3 = x3[k];
      for (int i = k + 1; i < size; i++) {
        double entry = block[k * size + i];
        s0 += entry * x0[i];
        s1 += entry * x1[i];
        s2 += entry * x2[i];
        s3 += entry * x3[i];
      }
      x0[k] = s0;
      x1[k] = s1;
      x2[k] = s2;
      x3[k] = s3;
    }
  }

  private static void gather(int[] columns, double[] x, double[] work) {
    for (int i = 0; i < columns.length; i++) {
      work[i] = x[columns[i]];
    }
  }

  /**
   * Bounds the 2-norm of AᵀA + S − UᵀDU, for U and D as they were computed; NaN after a breakdown.
   *
   * <p>An entry is a sum of t terms, whose absolute values add up to that entry of |A|ᵀ|A| + |S| +
   * |U|ᵀ|D||U|. Its error is at most (t + 4)u times that (Higham 2002, chapters 3 and 9), with 32u²
   * for u in extended precision. The 2-norm of a symmetric matrix is at most its largest absolute
   * row sum.
   */
  double error() {
    double[] sums = new double[pivots.length];
    double[] terms = new double[pivots.length];
    Arrays.setAll(sums, i -> Math.abs(shifts[tree.order[i]]));
    DMatrixSparseCSC rows = tree.rows;
    for (int row = 0; row < rows.numCols; row++) {
      double length = 0;
      for (int k = rows.col_idx[row]; k < rows.col_idx[row + 1]; k++) {
        length += Math.abs(rows.nz_values[k]);
      }
      for (int k = rows.col_idx[row]; k < rows.col_idx[row + 1]; k++) {
        sums[rows.nz_rows[k]] += length * Math.abs(rows.nz_values[k]);
        terms[rows.nz_rows[k]]++;
      }
    }
    for (int f = 0; f < blocks.length; f++) {
      addRowSums(tree.fronts.get(f), blocks[f], sums, terms);
    }
    for (int i = 0; i < sums.length; i++) {
      double share = 1.01 * (terms[i] + 5) * UNIT_ROUNDOFF;
      sums[i] *= extended ? 32 * UNIT_ROUNDOFF * share : share;
    }
    return Matrices.max(sums) + UNDERFLOW;
  }

  private void addRowSums(Front front, double[] block, double[] sums, double[] terms) {
    int[] columns = front.columns();
    int size = columns.length;
    for (int k = 0; k < front.pivots(); k++) {
      double length = 1;
      for (int i = k + 1; i < size; i++) {
        length += Math.abs(block[k * size + i]);
      }
      double scale = length * Math.abs(pivots[columns[k]]);
      sums[columns[k]] += scale;
      for (int i = k + 1; i < size; i++) {
        sums[columns[i]] += scale * Math.abs(block[k * size + i]);
      }
    }
    for (int column : columns) {
      terms[column] += front.pivots() + 1;
    }
  }
}
