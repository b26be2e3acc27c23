package procrustes.internal.certify;

import java.math.BigDecimal;
import java.math.MathContext;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.wopp.ProcrustesData;

/** Search over the manifolds of dimension one to three, and F without the rounding of doubles. */
final class Exhaustive {
  /** The m and n that it can search. */
  static final int[][] SHAPES = {{2, 1}, {3, 1}, {2, 2}, {3, 2}, {3, 3}};

  private static final int GRID = 14;
  private static final MathContext DIGITS = new MathContext(70);

  private final ProcrustesData problem;
  private final DMatrixRMaj x;
  private final DMatrixRMaj image;
  private final DMatrixRMaj residual;
  private final int angles;

  private Exhaustive(ProcrustesData problem) {
    this.problem = problem;
    x = new DMatrixRMaj(problem.a().getNumCols(), problem.c().numRows);
    image = new DMatrixRMaj(problem.b().numRows, x.numCols);
    residual = problem.b().createLike();
    angles = x.numRows == 2 ? 1 : 3;
  }

  /** The best of a grid of Euler angles in each component, refined by compass search. */
  static DMatrixRMaj minimiser(ProcrustesData problem) {
    Exhaustive search = new Exhaustive(problem);
    double one = search.value(search.refined(search.bestOfGrid(1), 1), 1);
    DMatrixRMaj first = search.x.copy();
    double other = search.value(search.refined(search.bestOfGrid(-1), -1), -1);
    return one <= other ? first : search.x;
  }

  /** The same among rotations. */
  static DMatrixRMaj rotation(ProcrustesData problem) {
    Exhaustive search = new Exhaustive(problem);
    search.value(search.refined(search.bestOfGrid(1), 1), 1);
    return search.x;
  }

  /** F at the exactly feasible point nearest to X: a number that F* is not above. */
  static double attained(ProcrustesData problem, DMatrixRMaj point) {
    BigDecimal[][] x = exact(point);
    // Each step of Newton and Schulz's iteration doubles the digits of XᵀX = I.
    for (int step = 0; step < 2; step++) {
      BigDecimal[][] cube = times(x, times(transposed(x), x));
      for (int i = 0; i < x.length; i++) {
        for (int j = 0; j < x[i].length; j++) {
          x[i][j] = x[i][j].add(x[i][j].subtract(cube[i][j]).multiply(new BigDecimal("0.5")));
        }
      }
    }
    BigDecimal[][] fit = times(times(exact((DMatrixRMaj) problem.a()), x), exact(problem.c()));
    BigDecimal[][] b = exact(problem.b());
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < b.length; i++) {
      for (int j = 0; j < b[i].length; j++) {
        sum = sum.add(fit[i][j].subtract(b[i][j]).pow(2), DIGITS);
      }
    }
    return Math.nextUp(sum.doubleValue() / 2);
  }

  private double[] bestOfGrid(int sign) {
    double unit = 2 * Math.PI / GRID;
    double[] best = new double[3];
    double least = Double.POSITIVE_INFINITY;
    for (int cell = 0; cell < Math.pow(GRID, angles); cell++) {
      int second = cell / GRID % GRID;
      int third = cell / GRID / GRID;
      double[] corner = {cell % GRID * unit, second * unit / 2, third * unit};
      double found = value(corner, sign);
      if (found < least) {
        least = found;
        best = corner;
      }
    }
    return best;
  }

  private double[] refined(double[] start, int sign) {
    double[] at = start;
    double least = value(at, sign);
    double step = 0.2;
    for (int round = 0; round < 600 && step > 1e-15; round++) {
      double before = least;
      for (int move = 0; move < 2 * angles; move++) {
        double[] next = at.clone();
        next[move / 2] += move % 2 == 0 ? step : -step;
        double found = value(next, sign);
        if (found < least) {
          least = found;
          at = next;
        }
      }
      step /= least < before ? 1 : 2;
    }
    return at;
  }

  /** Moves X to these angles, and returns 2F there. */
  private double value(double[] at, int sign) {
    CommonOps_DDRM.setIdentity(x);
    x.set(0, 0, sign);
    for (int k = 0; k < angles; k++) {
      int row = k % 2;
      double cos = Math.cos(at[k]);
      double sin = Math.sin(at[k]);
      for (int j = 0; j < x.numCols; j++) {
        double upper = x.get(row, j);
        x.set(row, j, cos * upper - sin * x.get(row + 1, j));
        x.set(row + 1, j, sin * upper + cos * x.get(row + 1, j));
      }
    }
    CommonOps_DDRM.mult((DMatrixRMaj) problem.a(), x, image);
    CommonOps_DDRM.mult(image, problem.c(), residual);
    double sum = 0;
    for (int i = 0; i < residual.data.length; i++) {
      double entry = residual.data[i] - problem.b().data[i];
      sum += entry * entry;
    }
    return sum;
  }

  private static BigDecimal[][] exact(DMatrixRMaj a) {
    BigDecimal[][] result = new BigDecimal[a.numRows][a.numCols];
    for (int at = 0; at < a.getNumElements(); at++) {
      result[at / a.numCols][at % a.numCols] = new BigDecimal(a.data[at]);
    }
    return result;
  }

  private static BigDecimal[][] transposed(BigDecimal[][] a) {
    BigDecimal[][] result = new BigDecimal[a[0].length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        result[j][i] = a[i][j];
      }
    }
    return result;
  }

  private static BigDecimal[][] times(BigDecimal[][] a, BigDecimal[][] b) {
    BigDecimal[][] result = new BigDecimal[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b[0].length; j++) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int k = 0; k < b.length; k++) {
          sum = sum.add(a[i][k].multiply(b[k][j]));
        }
        result[i][j] = sum.round(DIGITS);
      }
    }
    return result;
  }
}
