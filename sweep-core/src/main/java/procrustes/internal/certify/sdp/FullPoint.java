package procrustes.internal.certify.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.factor.Cholesky;
import procrustes.internal.linalg.factor.LogProduct;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/** The full form: S and T are any symmetric matrices, and Q is one matrix of order mn. */
final class FullPoint extends DualPoint {

  private final Region region;

  private final Cholesky q;
  private final @Nullable Cholesky t;
  private final double[] x;
  private final double value;

  /** The primal estimates for Q, λ and T, or none at the start. */
  private final List<DMatrixRMaj> partners;

  /** The Lagrangian xᵀQx − 2mᵀx + constant, without the traces of S and T. */
  private record Quadratic(Cholesky q, DMatrixRMaj linear, double constant) {}

  private FullPoint(
      DiagonalProblem problem,
      Region region,
      Products products,
      Multipliers multipliers,
      Quadratic lagrangian,
      @Nullable Cholesky t,
      List<DMatrixRMaj> partners) {
    super(problem, products, multipliers);
    this.region = region;

    this.t = t;
    this.partners = partners;
    q = lagrangian.q;
    x = q.solve(lagrangian.linear.data);
    DMatrixRMaj half = DMatrixRMaj.wrap(x.length, 1, q.halfSolve(lagrangian.linear.data));
    value = multipliers.traces() - Matrices.dot(half, half) + lagrangian.constant;
  }

  /** The point at square multipliers, or null if they are not strictly feasible. */
  static @Nullable FullPoint of(
      DiagonalProblem problem, Region region, Products products, Multipliers multipliers) {
    return of(problem, region, products, multipliers, List.of());
  }

  private static @Nullable FullPoint of(
      DiagonalProblem problem,
      Region region,
      Products products,
      Multipliers multipliers,
      List<DMatrixRMaj> partners) {
    double[] lambda = multipliers.lambda().data;
    Cholesky t = problem.isSquare() ? null : Cholesky.of(multipliers.t().copy());
    if ((t == null && !problem.isSquare()) || !Arrays.stream(lambda).allMatch(each -> each > 0)) {
      return null;
    }
    DMatrixRMaj matrix = problem.lagrangian(multipliers, 0, problem.n);
    double[] linear = problem.columns(0, problem.n);
    double constant = region.subtractFrom(matrix, linear, lambda, products);
    Cholesky q = Cholesky.of(matrix);
    return q == null
        ? null
        : new FullPoint(
            problem,
            region,
            products,
            multipliers,
            new Quadratic(q, DMatrixRMaj.wrap(linear.length, 1, linear), constant),
            t,
            partners);
  }

  /** Q⁻¹, to which the covariance of the relaxed x is proportional. */
  DMatrixRMaj covariance() {
    return q.inverse(products);
  }

  @Override
  double value() {
    return value;
  }

  @Override
  double barrier() {
    return q.logDeterminant()
        + (t == null ? 0 : t.logDeterminant())
        + LogProduct.of(multipliers.lambda().data);
  }

  @Override
  DMatrixRMaj minimiser() {
    return CommonOps_DDRM.transpose(DMatrixRMaj.wrap(problem.n, problem.m, x), null);
  }

  @Override
  @Nullable Ascent newton(double weight, NewtonBudget effort) {
    FullSystem system =
        new FullSystem(problem.m, problem.n, multipliers.lambda().numRows, weight, products);
    DMatrixRMaj inverse = q.inverse(products);
    DMatrixRMaj inverseOfT = t == null ? null : t.inverse(products);
    system.addLagrangian(inverse, partner(0, inverse, weight), x);
    double[] lambda = multipliers.lambda().data;
    double[] slacks =
        partners.isEmpty()
            ? Arrays.stream(lambda).map(each -> weight / each).toArray()
            : partners.get(1).data;
    if (lambda.length > 0) {
      system.addProducts(region, inverse, partner(0, inverse, weight), x);
      system.addBarrierOfLambda(lambda, slacks);
    }
    if (inverseOfT == null) {
      system.pin();
    } else {
      system.addBarrierOfT(inverseOfT, partner(2, inverseOfT, weight));
    }
    Multipliers direction = system.solve();
    if (direction == null) {
      return null;
    }
    List<PrimalEstimate.Moved> moved = new ArrayList<>();
    DMatrixRMaj change = direction.block(0, problem.n);
    region.subtractFrom(change, new double[x.length], direction.lambda().data, products);
    moved.add(PrimalEstimate.after(partner(0, inverse, weight), inverse, change, weight, products));
    moved.add(PrimalEstimate.after(slacks, lambda, direction.lambda().data, weight));
    if (inverseOfT != null) {
      DMatrixRMaj partner = partner(2, inverseOfT, weight);
      moved.add(PrimalEstimate.after(partner, inverseOfT, direction.t(), weight, products));
    }
    List<DMatrixRMaj> next = moved.stream().map(PrimalEstimate.Moved::partner).toList();
    return new Ascent(
        system.slope(direction),
        moved.stream().allMatch(PrimalEstimate.Moved::whole),
        length -> of(problem, region, products, multipliers.plus(length, direction), next));
  }

  private DMatrixRMaj partner(int index, DMatrixRMaj inverse, double weight) {
    return partners.isEmpty() ? PrimalEstimate.onPath(inverse, weight) : partners.get(index);
  }
}
