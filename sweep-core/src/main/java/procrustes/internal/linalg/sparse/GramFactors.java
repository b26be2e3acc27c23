package procrustes.internal.linalg.sparse;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;
import static procrustes.internal.linalg.sparse.MinimumDegree.NONE;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import procrustes.internal.linalg.kernel.Arithmetic;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Substitution;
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

  private final AssemblyTree tree;
  private final double[] shifts;
  private final boolean extended;
  private final double[] pivots;

  /** For each front, its rows of −U. Only entries above the diagonal are read. */
  private final DMatrixRMaj[] blocks;

  /** A right side in groups of columns, with the rows in the order of elimination. */
  private double[][] groups = {};

  /** Factors the matrix. S is in the order of A's columns. */
  GramFactors(AssemblyTree tree, double[] shifts, boolean extended) {
    this.tree = tree;
    this.shifts = shifts;
    this.extended = extended;
    pivots = new double[shifts.length];
    blocks = new DMatrixRMaj[tree.fronts.size()];
    DMatrixSparseCSC rows = tree.rows;
    FrontalMatrix matrix = new FrontalMatrix(tree, extended);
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
        matrix.addWaitingBorder();
      }
      blocks[f] = matrix.eliminate(front.pivots());
      matrix.leaveBorder(front);
      for (int k = 0; k < front.pivots(); k++) {
        pivots[columns[k]] = blocks[f].get(k, k);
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
    int[] order = tree.order;
    int columns = b.numCols;
    Substitution loops = Arithmetic.BEST.substitution(2 * tree.entries() * columns);
    int width = loops.width();
    int count = (columns + width - 1) / width;
    if (groups.length < count || groups[0].length != order.length * width) {
      groups = new double[count][order.length * width];
    }
    for (int g = 0; g < count; g++) {
      int used = Math.min(width, columns - g * width);
      for (int i = 0; i < order.length; i++) {
        for (int j = 0; j < width; j++) {
          groups[g][i * width + j] = j < used ? b.data[order[i] * columns + g * width + j] : 0;
        }
      }
    }
    substitute(loops, Arrays.copyOf(groups, count));
    for (int g = 0; g < count; g++) {
      int used = Math.min(width, columns - g * width);
      for (int i = 0; i < order.length; i++) {
        for (int j = 0; j < used; j++) {
          result.data[order[i] * columns + g * width + j] = groups[g][i * width + j];
        }
      }
    }
  }

  /** A block serves all groups while it is in the cache. */
  private void substitute(Substitution loops, double[][] sides) {
    int width = loops.width();
    for (int f = 0; f < blocks.length; f++) {
      for (double[] x : sides) {
        loops.forward(blocks[f], tree.fronts.get(f).columns(), x);
      }
    }
    for (double[] x : sides) {
      for (int i = 0; i < pivots.length; i++) {
        double inverse = 1 / pivots[i];
        for (int j = 0; j < width; j++) {
          x[i * width + j] *= inverse;
        }
      }
    }
    for (int f = blocks.length - 1; f >= 0; f--) {
      for (double[] x : sides) {
        loops.backward(blocks[f], tree.fronts.get(f).columns(), x);
      }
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
      addRowSums(tree.fronts.get(f), blocks[f].data, sums, terms);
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
