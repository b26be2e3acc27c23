package procrustes.internal.certify.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.factor.SymmetricEigen;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.stiefel.Stiefel;

/**
 * Closes the gap of the full semidefinite bound by spatial branching. It splits the manifold where
 * the relaxed X varies most, and always works on the region with the least bound.
 *
 * <p>The bound is the least over the leaves, and no leaf is ever dropped. A leaf's bound is its
 * parent's or comes from {@link DualProof}, and the two sides of a split share one hyperplane to
 * the bit. So the best known value decides only where work stops, and a wrong one proves nothing
 * false.
 */
public final class BranchAndBound {
  /** Before a split, Newton's slope is brought below this many weights: the mean is sensitive. */
  private static final double CENTRED = 0.1;

  /** A node's children resume its path this many cuts of the barrier before the end. */
  private static final int REWIND = 2;

  /** Deeper regions are so thin that rounding rules them. */
  private static final int MOST_CUTS = 60;

  /** A relaxed X this far beyond the hull of the rotations is cut off, and not split. */
  private static final double DEEP = 0.1;

  private static final double SHRINK = 0.25;
  private static final int MOST_TRIALS = 30;

  /** Multipliers near the barrier's path, at this weight. */
  private record WarmStart(Multipliers multipliers, double weight) {}

  /**
   * A solved node.
   *
   * @param rounded its relaxed minimiser, rounded to an X that competes
   * @param products of its region, each of which adds an unknown to its Newton steps
   */
  public record SolvedNode(DMatrixRMaj rounded, int steps, int products) {}

  /** A leaf that is yet to be solved, with its parent's bound. */
  private record Leaf(Region region, double bound, WarmStart start) {}

  private final DiagonalProblem whole;
  private final Subspace subspace;
  private final DiagonalProblem problem;
  private final Stiefel manifold;
  private final Products products;
  private final int orientation;
  private final PriorityQueue<Leaf> leaves =
      new PriorityQueue<>(Comparator.comparingDouble(Leaf::bound));
  private double incumbent = Double.MAX_VALUE;

  /**
   * Begins with the whole manifold.
   *
   * @param rank of the {@link Subspace} in which multipliers are sought
   * @param orientation the sign of det X that competes, or 0 if every X does
   */
  public BranchAndBound(
      DiagonalProblem whole,
      DiagonalRelaxation diagonal,
      int rank,
      int orientation,
      Products products) {
    this.whole = whole;
    this.orientation = orientation;
    this.products = products;
    subspace = Subspace.of(whole, diagonal, rank, products);
    problem = subspace.problem();
    manifold = new Stiefel(whole.m, whole.n, products);
    BarrierPath opening =
        DiagonalRelaxation.follow(
            problem, products, StrongRelaxation.HANDOVER, new NewtonBudget(() -> false));
    WarmStart start = new WarmStart(opening.point().multipliers.expanded(), opening.weight());
    leaves.add(new Leaf(Region.whole(whole), Double.NEGATIVE_INFINITY, start));
  }

  /** Whether the bound is as near to the best known value as a proof needs. */
  public boolean isClosed() {
    return lowerBound() >= goal();
  }

  /** A number that the diagonal problem's minimum is not below. */
  public double lowerBound() {
    return leaves.element().bound;
  }

  /**
   * Solves and splits the leaf with the least bound. {@code stop} is asked before each step.
   *
   * @param best the least value that F is known to reach
   * @return empty if the bound is as near to that as a proof needs, or rounding errors stand in the
   *     way
   */
  public Optional<SolvedNode> branch(double best, BooleanSupplier stop) {
    incumbent = Math.min(incumbent, best);
    Leaf leaf = leaves.element();
    FullPoint start = isClosed() || leaf.region.cuts() > MOST_CUTS ? null : resume(leaf);
    if (start == null) {
      return Optional.empty();
    }
    NewtonBudget effort = new NewtonBudget(stop);
    BarrierPath path = new BarrierPath(start, leaf.start.weight, effort);
    WarmStart next = follow(path, leaf.start);
    FullPoint end = (FullPoint) path.point();
    Multipliers multipliers = subspace.lifted(end.multipliers, products);
    double proven =
        DualProof.of(
            whole, leaf.region, multipliers, whole.n, path.weight() + whole.resolution(), stop);
    DMatrixRMaj mean = mean(end);
    List<Region> parts = split(leaf.region, mean, end);
    leaves.remove();
    parts.forEach(part -> leaves.add(new Leaf(part, Math.max(leaf.bound, proven), next)));
    return Optional.of(new SolvedNode(round(mean), effort.steps(), multipliers.lambda().numRows));
  }

  /** The parent's multipliers, with the new products' as large as keeps them feasible. */
  private @Nullable FullPoint resume(Leaf leaf) {
    Region region = leaf.region.in(subspace.basis(), products);
    Multipliers known = leaf.start.multipliers;
    double[] lambda = Arrays.copyOf(known.lambda().data, region.pairs().size());
    FullPoint point = null;
    double size = leaf.start.weight;
    for (int trial = 0; trial < MOST_TRIALS && point == null; trial++) {
      Arrays.fill(lambda, known.lambda().numRows, lambda.length, size);
      point =
          FullPoint.of(
              problem,
              region,
              products,
              new Multipliers(known.s(), known.t(), DMatrixRMaj.wrap(lambda.length, 1, lambda)));
      size *= SHRINK;
    }
    return point;
  }

  /** Goes on until the bound reaches the goal or clearly will not. Returns the children's start. */
  private WarmStart follow(BarrierPath path, WarmStart first) {
    List<WarmStart> passed = new ArrayList<>(List.of(first));
    // On the path, the relaxation's value lies at most one weight above for each barrier term.
    int terms = problem.m * (problem.n + 1) + path.point().multipliers.lambda().numRows;
    path.endAt(2 * (incumbent - problem.constant));
    for (boolean alive = path.centre(); alive; alive = path.advance()) {
      passed.add(new WarmStart(path.point().multipliers, path.weight()));
      round(mean(path.point()));
      double shortfall = goal() - (problem.constant + path.point().value() / 2);
      if (shortfall <= 0) {
        break;
      }
      if (shortfall > terms * path.weight() / 2) {
        path.centreWithin(CENTRED * path.weight());
        break;
      }
    }
    return passed.get(Math.max(0, passed.size() - 1 - REWIND));
  }

  /** The relaxed X, in the whole problem's coordinates. */
  private DMatrixRMaj mean(DualPoint point) {
    return products.times(subspace.basis(), point.minimiser());
  }

  private DMatrixRMaj round(DMatrixRMaj mean) {
    DMatrixRMaj x =
        orientation == 0
            ? manifold.project(mean)
            : Orientation.nearest(mean, orientation, products);
    incumbent = Math.min(incumbent, whole.value(x));
    return x;
  }

  /**
   * Regions that cover all of this one that competes, and that its relaxation's solution is not in.
   */
  private List<Region> split(Region region, DMatrixRMaj mean, FullPoint point) {
    int m = whole.m;
    int n = whole.n;
    if (orientation != 0) {
      // Two orthogonal matrices of opposite determinants have ⟨R, X⟩ ≤ n − 2.
      DMatrixRMaj reflection = Orientation.nearest(mean, -orientation, products);
      double error = n * (manifold.infeasibility(reflection) + 4 * n * n * Matrices.UNIT_ROUNDOFF);
      if (Matrices.dot(reflection, mean) > n - 2 + DEEP && error < DEEP / 2) {
        CommonOps_DDRM.changeSign(reflection);
        return List.of(region.where(vectorised(reflection), 2 - n - error, n + error));
      }
    }
    DMatrixRMaj normal = widestDirection(point.covariance());
    double middle = Matrices.dot(normal, mean);
    double most = Matrices.norm(normal) * (1 + 4.0 * m * n * Matrices.UNIT_ROUNDOFF);
    Region above = region.where(vectorised(normal), middle, most);
    CommonOps_DDRM.changeSign(normal);
    return List.of(above, region.where(vectorised(normal), -middle, most));
  }

  /**
   * The m×n matrix that is zero but for one column: the direction in which any column varies most.
   */
  private DMatrixRMaj widestDirection(DMatrixRMaj covariance) {
    int rank = problem.m;
    DMatrixRMaj direction = new DMatrixRMaj(rank, problem.n);
    double widest = 0;
    for (int j = 0; j < problem.n; j++) {
      SymmetricEigen eigen =
          new SymmetricEigen(
              CommonOps_DDRM.extract(
                  covariance, j * rank, (j + 1) * rank, j * rank, (j + 1) * rank));
      if (j == 0 || eigen.values()[rank - 1] > widest) {
        widest = eigen.values()[rank - 1];
        direction.zero();
        CommonOps_DDRM.insert(
            CommonOps_DDRM.extractColumn(eigen.vectors(), rank - 1, null), direction, 0, j);
      }
    }
    return products.times(subspace.basis(), direction);
  }

  private static DMatrixRMaj vectorised(DMatrixRMaj x) {
    return DMatrixRMaj.wrap(1, x.getNumElements(), CommonOps_DDRM.transpose(x, null).data);
  }

  private double goal() {
    return incumbent - DiagonalProblem.ACCURACY / 2 * whole.stake(incumbent) - whole.resolution();
  }
}
