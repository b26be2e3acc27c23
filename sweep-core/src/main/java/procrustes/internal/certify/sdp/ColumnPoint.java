package procrustes.internal.certify.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.factor.Cholesky;
import procrustes.internal.linalg.factor.LogProduct;
import procrustes.internal.linalg.factor.SymmetricEigen;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * The column form: S is diagonal, so Q is the n blocks Qⱼ = lⱼH − sⱼI + T. They are factored in T's
 * eigenbasis, where Newton's system is closest to diagonal.
 */
final class ColumnPoint extends DualPoint {

  private final SymmetricEigen basis;
  private final List<Cholesky> blocks;

  /** Row j is column j of the minimiser, in T's eigenbasis. */
  private final DMatrixRMaj columns;

  /** The partners of the blocks and then of T, or none at the start. */
  private final List<DMatrixRMaj> partners;

  private final double value;

  private ColumnPoint(
      DiagonalProblem problem,
      Products products,
      Multipliers multipliers,
      SymmetricEigen basis,
      List<Cholesky> blocks,
      List<DMatrixRMaj> partners) {
    super(problem, products, multipliers);

    this.basis = basis;
    this.blocks = blocks;
    this.partners = partners;
    DMatrixRMaj linear = products.transposeTimes(problem.linear, basis.vectors());
    columns = linear.createLike();
    for (int j = 0; j < problem.n; j++) {
      double[] column = blocks.get(j).solve(CommonOps_DDRM.extractRow(linear, j, null).data);
      System.arraycopy(column, 0, columns.data, j * problem.m, problem.m);
    }
    value = multipliers.traces() - Matrices.dot(linear, columns);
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
    SymmetricEigen basis = new SymmetricEigen(multipliers.t());
    double[] t = basis.values();
    if (!problem.isSquare() && !(t[0] >= Double.MIN_NORMAL)) {
      return null;
    }
    DMatrixRMaj h = problem.curvatureIn(basis.vectors(), products);
    List<Cholesky> blocks = new ArrayList<>();
    for (int j = 0; j < problem.n; j++) {
      DMatrixRMaj q = h.createLike();
      CommonOps_DDRM.scale(problem.l[j], h, q);
      for (int i = 0; i < problem.m; i++) {
        q.add(i, i, t[i] - multipliers.s().get(j, j));
      }
      Cholesky block = Cholesky.of(q);
      if (block == null) {
        return null;
      }
      blocks.add(block);
    }
    return new ColumnPoint(problem, products, multipliers, basis, blocks, partners);
  }

  @Override
  double value() {
    return value;
  }

  @Override
  double barrier() {
    double sum = problem.isSquare() ? 0 : LogProduct.of(basis.values());
    for (Cholesky block : blocks) {
      sum += block.logDeterminant();
    }
    return sum;
  }

  @Override
  DMatrixRMaj minimiser() {
    return products.timesTranspose(basis.vectors(), columns);
  }

  @Override
  Ascent newton(double weight, NewtonBudget effort) {
    DMatrixRMaj back = CommonOps_DDRM.transpose(basis.vectors(), null);
    List<DMatrixRMaj> inverses = inverses();
    List<DMatrixRMaj> turned = new ArrayList<>();
    ColumnSystem system = new ColumnSystem(problem.m, weight, products);
    for (int j = 0; j < inverses.size(); j++) {
      DMatrixRMaj inverse = inverses.get(j);
      DMatrixRMaj partner =
          partners.isEmpty()
              ? PrimalEstimate.onPath(inverse, weight)
              : Subspace.turned(back, partners.get(j), products);
      turned.add(partner);
      if (j < problem.n) {
        system.addColumn(inverse, partner, CommonOps_DDRM.extractRow(columns, j, null).data);
      } else {
        system.addBarrierOfT(inverse, partner);
      }
    }
    Multipliers step = system.solve(effort);
    boolean settled = true;
    for (int j = 0; j < inverses.size(); j++) {
      DMatrixRMaj change = step.t().copy();
      Matrices.addToDiagonal(j < problem.n ? -step.s().get(j, j) : 0, change);
      PrimalEstimate.Moved moved =
          PrimalEstimate.after(turned.get(j), inverses.get(j), change, weight, products);
      turned.set(j, Subspace.turned(basis.vectors(), moved.partner(), products));
      settled &= moved.whole();
    }
    Multipliers direction =
        new Multipliers(step.s(), Subspace.turned(basis.vectors(), step.t(), products));
    return new Ascent(
        system.slope(step),
        settled,
        length -> of(problem, products, multipliers.plus(length, direction), turned));
  }

  /** The inverses of the blocks, and then of T if it has a barrier. */
  private List<DMatrixRMaj> inverses() {
    List<DMatrixRMaj> inverses = new ArrayList<>();
    blocks.forEach(block -> inverses.add(block.inverse(products)));
    if (!problem.isSquare()) {
      inverses.add(CommonOps_DDRM.diag(Arrays.stream(basis.values()).map(t -> 1 / t).toArray()));
    }
    return inverses;
  }
}
