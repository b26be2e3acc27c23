package procrustes.internal.certify.sdp;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.factor.Cholesky;
import procrustes.internal.linalg.factor.LogProduct;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/** The diagonal form: S and T are diagonal, so Q is the numbers qᵢⱼ = dᵢlⱼ − sⱼ + tᵢ. */
final class DiagonalPoint extends DualPoint {

  private final DMatrixRMaj q;
  private final DMatrixRMaj x;
  private final double value;
  private final double barrier;

  /** The partners of the qᵢⱼ. */
  private final DMatrixRMaj partners;

  /** The partners of the tᵢ, which are zero if X is square. */
  private final double[] slacks;

  private DiagonalPoint(
      DiagonalProblem problem,
      Products products,
      Multipliers multipliers,
      DMatrixRMaj q,
      DMatrixRMaj partners,
      double[] slacks) {
    super(problem, products, multipliers);

    this.q = q;
    this.partners = partners;
    this.slacks = slacks;
    x = CommonOps_DDRM.elementDiv(problem.linear, q, null);
    double[] t = multipliers.t().data;
    value = Matrices.sum(multipliers.s().data) - Matrices.sum(t) - Matrices.dot(problem.linear, x);
    barrier = LogProduct.of(q.data) + (problem.isSquare() ? 0 : LogProduct.of(t));
  }

  /** The path from a point where every qᵢⱼ exceeds what a column of X can gain or lose. */
  static BarrierPath path(DiagonalProblem problem, Products products, NewtonBudget effort) {
    int m = problem.m;
    int n = problem.n;
    double crowding = 2 * problem.leastQuadratic() - problem.d[0] * Matrices.sum(problem.l);
    double margin =
        Math.max(crowding / n + Matrices.norm(problem.linear) / Math.sqrt(n), 1e-150)
            + 16 * problem.resolution();
    double weight = margin / m;
    Multipliers start = new Multipliers(new DMatrixRMaj(n, 1), new DMatrixRMaj(m, 1));
    double t = problem.isSquare() ? 0 : margin / (m - n);
    start.t().fill(t);
    for (int j = 0; j < n; j++) {
      double length = Matrices.norm(DMatrixRMaj.wrap(m, 1, problem.columns(j, j + 1)));
      start.s().data[j] = problem.d[0] * problem.l[j] + t - length - margin;
    }
    DMatrixRMaj q = weights(problem, start);
    DMatrixRMaj partners = q.createLike();
    CommonOps_DDRM.divide(weight, q, partners);
    double[] slacks = new double[m];
    Arrays.fill(slacks, (double) (m - n) / m);
    DualPoint point = new DiagonalPoint(problem, products, start, q, partners, slacks);
    return new BarrierPath(point, weight, effort);
  }

  /** Returns the qᵢⱼ. */
  static DMatrixRMaj weights(DiagonalProblem problem, Multipliers multipliers) {
    int n = problem.n;
    double[] s = multipliers.s().data;
    DMatrixRMaj q = new DMatrixRMaj(problem.m, n);
    for (int i = 0; i < problem.m; i++) {
      double d = problem.d[i];
      double t = multipliers.t().data[i];
      for (int j = 0; j < n; j++) {
        q.data[i * n + j] = d * problem.l[j] - s[j] + t;
      }
    }
    return q;
  }

  @Override
  double value() {
    return value;
  }

  @Override
  double barrier() {
    return barrier;
  }

  @Override
  DMatrixRMaj minimiser() {
    return x;
  }

  /** Eliminates t, whose block of the Hessian is diagonal, and solves for s. */
  @Override
  @Nullable Ascent newton(double weight, NewtonBudget effort) {
    int m = problem.m;
    int n = problem.n;
    Multipliers gradient = new Multipliers(new DMatrixRMaj(n, 1), new DMatrixRMaj(m, 1));
    double[] forS = gradient.s().data;
    double[] forT = gradient.t().data;
    Arrays.fill(forS, 1);
    // Row i of the coupling between t and s is divided by the root of tᵢ's own curvature.
    DMatrixRMaj coupling = new DMatrixRMaj(m, n);
    double[] scales = new double[m];
    DMatrixRMaj loads = new DMatrixRMaj(m, 2);
    for (int i = 0; i < m; i++) {
      double inverseOfT = problem.isSquare() ? 0 : 1 / multipliers.t().data[i];
      double own = slacks[i] * inverseOfT;
      double mass = weight * inverseOfT;
      double curvature = own;
      for (int j = 0, at = i * n; j < n; j++, at++) {
        double inverse = 1 / q.data[at];
        double square = x.data[at] * x.data[at];
        double share = square + weight * inverse;
        coupling.data[at] = (2 * square + partners.data[at]) * inverse;
        forS[j] -= share;
        mass += share;
        curvature += coupling.data[at];
      }
      forT[i] = mass - 1;
      scales[i] = 1 / Math.sqrt(curvature);
      CommonOps_DDRM.scaleRow(scales[i], coupling, i);
      loads.set(i, 0, scales[i] * forT[i]);
      loads.set(i, 1, scales[i] * own);
    }
    DMatrixRMaj passed = products.transposeTimes(loads, coupling);
    Cholesky system = Cholesky.of(eliminated(coupling, passed));
    if (system == null) {
      return null;
    }
    double[] right = new double[n];
    Arrays.setAll(right, j -> forS[j] + passed.get(0, j));
    DMatrixRMaj s = DMatrixRMaj.wrap(n, 1, system.solve(right));
    DMatrixRMaj t = products.times(coupling, s);
    Arrays.setAll(t.data, i -> scales[i] * (t.data[i] + loads.get(i, 0)));
    double slope = Matrices.dot(s, gradient.s()) + Matrices.dot(t, gradient.t());
    return ascent(new Multipliers(s, t), slope, weight);
  }

  private Ascent ascent(Multipliers direction, double slope, double weight) {
    DMatrixRMaj moved = partners.createLike();
    double[] movedSlacks = new double[problem.m];
    double[] s = direction.s().data;
    for (int i = 0, at = 0; i < problem.m; i++) {
      double t = direction.t().data[i];
      for (int j = 0; j < problem.n; j++, at++) {
        moved.data[at] = PrimalEstimate.after(partners.data[at], q.data[at], t - s[j], weight);
      }
      movedSlacks[i] =
          problem.isSquare()
              ? 0
              : PrimalEstimate.after(slacks[i], multipliers.t().data[i], t, weight);
    }
    return new Ascent(
        slope,
        true,
        length -> {
          Multipliers next = multipliers.plus(length, direction);
          DMatrixRMaj weights = weights(problem, next);
          return (problem.isSquare() || isPositive(next.t())) && isPositive(weights)
              ? new DiagonalPoint(problem, products, next, weights, moved, movedSlacks)
              : null;
        });
  }

  /**
   * The system for s. Its rows sum to what T's barrier passes on, which gives its diagonal with no
   * subtraction.
   */
  private DMatrixRMaj eliminated(DMatrixRMaj coupling, DMatrixRMaj passed) {
    int n = problem.n;
    DMatrixRMaj system = new DMatrixRMaj(n, n);
    products.gram(coupling, system);
    for (int j = 0; j < n; j++) {
      // For a square X, adding a constant to s and t changes nothing. The first term pins s₀.
      double diagonal = problem.isSquare() && j == 0 ? system.get(0, 0) : passed.get(1, j);
      for (int k = 0; k < n; k++) {
        diagonal += k == j ? 0 : system.data[j * n + k];
        system.data[j * n + k] *= -1;
      }
      system.set(j, j, diagonal * (1 + Cholesky.backwardError(n)));
    }
    return system;
  }

  private static boolean isPositive(DMatrixRMaj numbers) {
    for (double number : numbers.data) {
      if (!(number >= Double.MIN_NORMAL)) {
        return false;
      }
    }
    return true;
  }
}
