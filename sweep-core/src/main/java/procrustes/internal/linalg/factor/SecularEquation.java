package procrustes.internal.linalg.factor;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.Arithmetic;
import procrustes.internal.linalg.kernel.Matrices;

/**
 * The eigenpairs of diag(d) + weight·zzᵀ, for strictly ascending d and nonzero z. The eigenvalues
 * are the roots of 1/weight + Σ zⱼ²/(dⱼ − λ), one above each pole dⱼ.
 */
final class SecularEquation {
  private static final int MAX_ITERATIONS = 200;

  private final double[] poles;
  private final double[] z;
  private final double weight;
  private final int n;
  private final double[] roots;

  /** Entry (i, j) is dⱼ − λᵢ, to full relative accuracy. */
  private final DMatrixRMaj distances;

  private final double[] distance;
  private final double[] quotients;

  SecularEquation(double[] poles, double[] z, double weight) {
    this.poles = poles;
    this.z = z;
    this.weight = weight;
    n = poles.length;
    roots = new double[n];
    distances = new DMatrixRMaj(n, n);
    distance = new double[n];
    quotients = new double[n];
    for (int i = 0; i < n; i++) {
      roots[i] = findRoot(i);
      System.arraycopy(distance, 0, distances.data, i * n, n);
    }
  }

  double root(int i) {
    return roots[i];
  }

  /**
   * The eigenvectors, as rows. As Gu and Eisenstat showed, they come out orthogonal if z is first
   * replaced by the vector for which the computed roots are exact.
   */
  DMatrixRMaj eigenvectorRows() {
    double[] exact = new double[n];
    for (int j = 0; j < n; j++) {
      exact[j] = -distances.get(j, j);
    }
    for (int i = 0; i < n; i++) {
      System.arraycopy(distances.data, i * n, distance, 0, n);
      double own = exact[i];
      double pole = poles[i];
      for (int j = 0; j < n; j++) {
        exact[j] *= distance[j] / (poles[j] - pole);
      }
      exact[i] = own;
    }
    for (int j = 0; j < n; j++) {
      exact[j] = Math.copySign(Math.sqrt(exact[j]), z[j]);
    }
    DMatrixRMaj rows = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      System.arraycopy(distances.data, i * n, distance, 0, n);
      for (int j = 0; j < n; j++) {
        quotients[j] = exact[j] / distance[j];
      }
      double norm = Math.sqrt(sum(quotients, 0, n));
      Arithmetic.BEST.addScaled(1 / norm, quotients, 0, rows.data, i * n, n);
    }
    return rows;
  }

  /**
   * Finds root i as an offset from the nearer pole. Each step solves a model that keeps the two
   * neighbouring poles, and bisects if that leaves the bracket.
   */
  private double findRoot(int i) {
    boolean last = i == n - 1;
    double origin = poles[i];
    double low = 0;
    double high = last ? 2 * weight : poles[i + 1] - origin;
    double offset = high / 2;
    for (int iteration = 0; ; iteration++) {
      moveTo(origin, offset);
      double below = sum(z, 0, i + 1);
      double above = sum(z, i + 1, n);
      double belowSlope = sum(quotients, 0, i + 1);
      double aboveSlope = sum(quotients, i + 1, n);
      double value = 1 / weight + below + above;
      double noise =
          4 * (above - below + 1 / weight) + Math.abs(offset) * (belowSlope + aboveSlope);
      if (Math.abs(value) <= Matrices.UNIT_ROUNDOFF * noise || iteration == MAX_ITERATIONS) {
        return origin + offset;
      }
      if (iteration == 0 && value < 0 && !last) {
        origin = poles[i + 1];
        offset = -offset;
        high = 0;
      }
      low = value < 0 ? offset : low;
      high = value < 0 ? high : offset;
      double next =
          offset + (last ? lastStep(value, belowSlope) : step(i, value, belowSlope, aboveSlope));
      next = next > low && next < high ? next : (low + high) / 2;
      if (next == low || next == high) {
        return origin + offset;
      }
      offset = next;
    }
  }

  private double step(int i, double value, double belowSlope, double aboveSlope) {
    double left = distance[i];
    double right = distance[i + 1];
    double a = value - left * belowSlope - right * aboveSlope;
    double b = (left + right) * value - left * right * (belowSlope + aboveSlope);
    double c = left * right * value;
    double root = Math.sqrt(Math.abs(b * b - 4 * a * c));
    return b <= 0 ? (b - root) / (2 * a) : 2 * c / (b + root);
  }

  private double lastStep(double value, double slope) {
    double left = distance[n - 1];
    return left * value / (value - left * slope);
  }

  private void moveTo(double origin, double offset) {
    for (int j = 0; j < n; j++) {
      double gap = (poles[j] - origin) - offset;
      distance[j] = gap;
      quotients[j] = z[j] / gap;
    }
  }

  /** Σ factor[j]·quotients[j] over [from, to). */
  private double sum(double[] factor, int from, int to) {
    return Arithmetic.BEST.dot(factor, from, quotients, from, to - from);
  }
}
