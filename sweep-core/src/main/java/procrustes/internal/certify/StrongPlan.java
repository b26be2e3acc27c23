package procrustes.internal.certify;

import java.util.ArrayList;
import java.util.List;
import procrustes.internal.certify.sdp.BranchAndBound;
import procrustes.internal.method.Remark;

/**
 * The form that the strong bound takes for an m×n X, which follows from sizes alone.
 *
 * @param form full, columns or diagonal
 * @param rank the dimension of the {@link Subspace} in which T is sought
 */
public record StrongPlan(int m, int n, BoundForm form, int rank) {
  /** The subspace has this many dimensions for each column of X, … */
  private static final int RANK_A_COLUMN = 5;

  /** … or this many if a larger one is too costly, … */
  private static final int LEAST_RANK_A_COLUMN = 3;

  /** … and never fewer than this. */
  private static final int LEAST_RANK = 36;

  private static final double FULL_STEP_FLOPS = 4e9;
  private static final double COLUMN_PRODUCT_FLOPS = 1.2e10;
  private static final double FULL_PROOF_FLOPS = 1e11;
  private static final double COLUMN_PROOF_FLOPS = 1e12;

  /** What a search usually takes. */
  private static final int USUAL_STEPS = 25;

  private static final int USUAL_SHIFTS = 4;

  /** A step's scalar work on one entry of X takes as long as this many flops of a product. */
  private static final int SCALAR_FLOPS = 500;

  /** The least that a step of the full form takes, however small. */
  private static final double STEP_OVERHEAD = 5e6;

  /** The strongest form that is affordable and needs at most so many bytes. */
  public static StrongPlan of(int m, int n, long bytes) {
    List<StrongPlan> plans = new ArrayList<>();
    plans.add(new StrongPlan(m, n, BoundForm.FULL, rank(m, n, RANK_A_COLUMN)));
    for (int each = RANK_A_COLUMN; each >= LEAST_RANK_A_COLUMN; each--) {
      plans.add(new StrongPlan(m, n, BoundForm.COLUMNS, rank(m, n, each)));
    }
    return plans.stream()
        .filter(plan -> plan.isAffordable() && plan.bytes() <= bytes)
        .findFirst()
        .orElse(new StrongPlan(m, n, BoundForm.DIAGONAL, m));
  }

  /** An upper estimate of the heap that it needs beside the problem's set-up. */
  public long bytes() {
    double r = rank;
    double numbers =
        switch (form) {
          case FULL -> 12 * square(r * n) + 3 * square(unknowns()) + 2 * square((double) m * n);
          case COLUMNS -> (8.0 * n + 24) * r * r;
          default -> 0;
        };
    return (long) (8 * (numbers + (form == BoundForm.DIAGONAL ? 0 : 5.0 * m * m) + 8.0 * m * n));
  }

  /** Says why this is not the best form, where the user can do something or may expect more. */
  List<Remark> remarks() {
    StrongPlan unlimited = of(m, n, Long.MAX_VALUE);
    if (!equals(unlimited)) {
      return List.of(new Remark.BoundNeedsHeap(unlimited.bytes()));
    }
    return form == BoundForm.DIAGONAL ? List.of(new Remark.BoundTooCostly(m, n)) : List.of();
  }

  /** The usual cost of the diagonal form, as flops of a matrix product. */
  public static double diagonalFlops(int m, int n) {
    return USUAL_STEPS * (double) m * n * (n + SCALAR_FLOPS);
  }

  /** The cost of a node of branching, as flops of a matrix product. */
  double flops(BranchAndBound.SolvedNode node) {
    double all = unknowns() + node.products();
    double scalar = SCALAR_FLOPS * (square((double) rank * n) + square(all)) + STEP_OVERHEAD;
    return node.steps() * (fullStepFlops() + (cube(all) - cube(unknowns())) / 3 + scalar)
        + proofFlops();
  }

  private boolean isAffordable() {
    return form == BoundForm.FULL
        ? fullStepFlops() <= FULL_STEP_FLOPS && proofFlops() <= FULL_PROOF_FLOPS
        : productFlops() <= COLUMN_PRODUCT_FLOPS && proofFlops() <= COLUMN_PROOF_FLOPS;
  }

  private double fullStepFlops() {
    double order = (double) rank * n;
    double curvatures = 2 * square(order) * (square(rank) + order + square(n));
    return curvatures + 2 * cube(order) + cube(unknowns()) / 3;
  }

  private double productFlops() {
    return 4.0 * n * cube(rank);
  }

  private double proofFlops() {
    return USUAL_SHIFTS * (form == BoundForm.FULL ? cube((double) m * n) : n * cube(m)) / 3;
  }

  private double unknowns() {
    return (rank * (rank + 1.0) + n * (n + 1.0)) / 2;
  }

  private static int rank(int m, int n, int each) {
    return (int) Math.min(m, Math.max(LEAST_RANK, (long) each * n));
  }

  private static double square(double value) {
    return value * value;
  }

  private static double cube(double value) {
    return value * value * value;
  }
}
