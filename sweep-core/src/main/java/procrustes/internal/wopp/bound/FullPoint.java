package procrustes.internal.wopp.bound;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.Cholesky;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.linalg.Products;

/** The full form: S and T are any symmetric matrices, and Q is one matrix of order mn. */
final class FullPoint implements DualPoint {
  private final DiagonalProblem problem;
  private final Products products;
  private final Multipliers multipliers;
  private final Cholesky q;
  private final @Nullable Cholesky t;
  private final double[] x;
  private final double value;

  /** The partners of Q and then of T, or none at the start. */
  private final List<DMatrixRMaj> partners;

  private FullPoint(
      DiagonalProblem problem,
      Products products,
      Multipliers multipliers,
      Cholesky q,
      @Nullable Cholesky t,
      List<DMatrixRMaj> partners) {
    this.problem = problem;
    this.products = products;
    this.multipliers = multipliers;
    this.q = q;
    this.t = t;
    this.partners = partners;
    double[] linear = problem.columns(0, problem.n);
    x = q.solve(linear);
    DMatrixRMaj half = DMatrixRMaj.wrap(x.length, 1, q.halfSolve(linear));
    value = multipliers.traces() - Matrices.dot(half, half);
  }

  /** The point at square multipliers, or null if they are not strictly feasible. */
  static @Nullable DualPoint of(
      DiagonalProblem problem, Products products, Multipliers multipliers) {
    return of(problem, products, multipliers, List.of());
  }

  private static @Nullable DualPoint of(
      DiagonalProblem problem,
      Products products,
      Multipliers multipliers,
      List<DMatrixRMaj> partners) {
    Cholesky t = problem.isSquare() ? null : Cholesky.of(multipliers.t().copy());
    if (t == null && !problem.isSquare()) {
      return null;
    }
    Cholesky q = Cholesky.of(problem.lagrangian(multipliers, 0, problem.n));
    return q == null ? null : new FullPoint(problem, products, multipliers, q, t, partners);
  }

  @Override
  public Multipliers multipliers() {
    return multipliers;
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double barrier() {
    return q.logDeterminant() + (t == null ? 0 : t.logDeterminant());
  }

  @Override
  public DMatrixRMaj minimiser() {
    return CommonOps_DDRM.transpose(DMatrixRMaj.wrap(problem.n, problem.m, x), null);
  }

  @Override
  public @Nullable Ascent newton(double weight, StepAllowance effort) {
    FullSystem system = new FullSystem(problem.m, problem.n, weight, products);
    DMatrixRMaj inverse = q.inverse(products);
    DMatrixRMaj inverseOfT = t == null ? null : t.inverse(products);
    system.addLagrangian(inverse, partner(0, inverse, weight), x);
    if (inverseOfT == null) {
      system.pin();
    } else {
      system.addBarrierOfT(inverseOfT, partner(1, inverseOfT, weight));
    }
    Multipliers direction = system.solve();
    if (direction == null) {
      return null;
    }
    List<Partner.Moved> moved = new ArrayList<>();
    DMatrixRMaj change = direction.block(0, problem.n);
    moved.add(Partner.after(partner(0, inverse, weight), inverse, change, weight, products));
    if (inverseOfT != null) {
      DMatrixRMaj partner = partner(1, inverseOfT, weight);
      moved.add(Partner.after(partner, inverseOfT, direction.t(), weight, products));
    }
    List<DMatrixRMaj> next = moved.stream().map(Partner.Moved::partner).toList();
    return new Ascent(
        system.slope(direction),
        moved.stream().allMatch(Partner.Moved::whole),
        length -> of(problem, products, multipliers.plus(length, direction), next));
  }

  private DMatrixRMaj partner(int index, DMatrixRMaj inverse, double weight) {
    return partners.isEmpty() ? Partner.onPath(inverse, weight) : partners.get(index);
  }
}
