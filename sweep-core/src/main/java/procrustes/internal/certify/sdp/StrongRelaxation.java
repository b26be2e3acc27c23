package procrustes.internal.certify.sdp;

import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.stiefel.Stiefel;

/**
 * The column or the full form of the semidefinite bound, solved. It needs no X from a solver.
 *
 * @param lowerBound a number that the diagonal problem's minimum is not below; −∞ if none was found
 * @param rounded the projection of the relaxation's minimiser: a feasible X, in the diagonal frame
 * @param steps the Newton steps taken
 * @param stopped whether a request to stop cut the search short
 */
public record StrongRelaxation(double lowerBound, DMatrixRMaj rounded, int steps, boolean stopped) {
  /**
   * The search takes over from the diagonal form when its barrier costs this share of F's terms.
   */
  static final double HANDOVER = 10;

  /** A gain below this share of what is at stake is far below what a proof allows. */
  private static final double NEGLIGIBLE = DiagonalProblem.ACCURACY / 5;

  /** The column form's steps are dear: with no proof in reach, this gain ends its search. */
  private static final double SLIGHT = 4e-4;

  /** A proof is in reach while the gap to the rounded point is within this many last gains. */
  private static final double REACH = 4;

  /**
   * Solves the full or the column form, in a {@link Subspace} of this rank. {@code stop} is asked
   * between pieces of work, and may throw.
   */
  public static StrongRelaxation of(
      DiagonalProblem whole,
      DiagonalRelaxation diagonal,
      boolean full,
      int rank,
      Products products,
      BooleanSupplier stop) {
    Subspace subspace = Subspace.of(whole, diagonal, rank, products);
    DiagonalProblem problem = subspace.problem();

    BarrierPath opening =
        DiagonalRelaxation.follow(problem, products, HANDOVER, new NewtonBudget(stop));
    Multipliers first = opening.point().multipliers.expanded();
    DualPoint start =
        full
            ? FullPoint.of(problem, Region.whole(problem), products, first)
            : ColumnPoint.of(problem, products, first);
    Stiefel manifold = new Stiefel(problem.m, problem.n, products);
    DMatrixRMaj rounded = manifold.project(opening.point().minimiser());
    if (start == null) {
      return new StrongRelaxation(
          Double.NEGATIVE_INFINITY, products.times(subspace.basis(), rounded), 0, false);
    }

    NewtonBudget effort = new NewtonBudget(stop);
    BarrierPath path = new BarrierPath(start, opening.weight(), effort);
    double attained = problem.value(rounded);
    boolean gaining = path.centre();
    while (gaining) {
      double before = bound(problem, path);
      boolean alive = path.advance();
      rounded = manifold.project(path.point().minimiser());
      attained = Math.min(attained, problem.value(rounded));
      double after = bound(problem, path);
      gaining = alive && isGaining(problem, before, after, attained, full);
    }
    Multipliers last = subspace.lifted(path.point().multipliers, products);
    double shift = path.weight() + whole.resolution();
    return new StrongRelaxation(
        DualProof.of(whole, last, full ? whole.n : 1, shift, stop),
        products.times(subspace.basis(), rounded),
        effort.steps(),
        effort.isStopped());
  }

  private static double bound(DiagonalProblem problem, BarrierPath path) {
    return problem.constant + path.point().value() / 2;
  }

  /** Each cut of the barrier gains a fixed share of what is left, so the last gain foretells it. */
  private static boolean isGaining(
      DiagonalProblem problem, double before, double after, double attained, boolean full) {
    double gain = after - before;
    double gap = attained - Math.max(after, 0);
    double stake = problem.stake(after);
    if (Math.min(gain, gap) <= NEGLIGIBLE * stake + problem.resolution()) {
      return false;
    }
    // Where products are dear, the last cut of the barrier costs many seconds, and is left out.
    double slight = ColumnSystem.isDear(problem.m, problem.n) ? BarrierPath.CUT * SLIGHT : SLIGHT;
    // A bound that will stay below zero is of no use.
    return after + REACH * gain > 0 && (full || gain > slight * stake || gap <= REACH * gain);
  }
}
