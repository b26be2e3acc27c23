package procrustes.internal.certify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.certify.sdp.BranchAndBound;
import procrustes.internal.certify.sdp.DiagonalProblem;
import procrustes.internal.certify.sdp.DiagonalRelaxation;
import procrustes.internal.certify.sdp.StrongRelaxation;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.Budget;
import procrustes.internal.method.Remark;

/** One run's work on the costly bounds: the strongest relaxation that fits, and then branching. */
final class StrongBound {
  private final SharedBounds shared;
  private final ProofOptions options;
  private final Budget budget;
  private final DiagonalProblem problem;
  private final DiagonalRelaxation weak;
  private StrongPlan plan;
  private ProvenLowerBound proven;
  private double lowest = Double.POSITIVE_INFINITY;
  private @Nullable BranchAndBound tree;
  private boolean cutShort;
  private long steps;
  private int nodes;
  private double flops;

  /** Begins with the cheap bounds. */
  StrongBound(SharedBounds shared, ProofOptions options, StrongPlan plan) {
    this.shared = shared;
    this.options = options;
    this.plan = plan;
    budget = options.budget();
    problem = shared.problem(budget.clock());
    weak = shared.diagonal(budget.clock(), budget::isOutOfTime);
    proven = ProvenLowerBound.ZERO.orHigher(shared.quick(true, budget.clock()).split(false));
    raise(BoundForm.DIAGONAL, weak.lowerBound());
    steps = weak.steps();
  }

  ProvenLowerBound proven() {
    return proven;
  }

  /** The Newton steps of all forms and nodes. */
  long steps() {
    return steps;
  }

  /**
   * Takes note of a value of F at an X that competes. It tells when to stop, and proves nothing.
   */
  void aimAt(double value) {
    lowest = Math.min(lowest, value);
  }

  /** Solves the plan's relaxation, and returns its rounded minimiser in the diagonal frame. */
  DMatrixRMaj relax() {
    Products products = shared.spectra.products();
    DMatrixRMaj guess = problem.guess(weak.minimiser(), products);
    while (!isTight(problem.value(guess)) && plan.form() != BoundForm.DIAGONAL) {
      cutShort = budget.isOutOfTime();
      if (cutShort) {
        break;
      }
      try {
        StrongRelaxation found =
            StrongRelaxation.of(
                problem,
                weak,
                plan.form() == BoundForm.FULL,
                plan.rank(),
                products,
                budget::isOutOfTime);
        raise(plan.form(), found.lowerBound());
        steps += found.steps();
        cutShort = found.stopped();
        guess = found.rounded();
        break;
      } catch (OutOfMemoryError e) {
        // Other tasks share the heap. All that the search held is free again.
        plan = StrongPlan.of(problem.m, problem.n, plan.bytes() / 2);
      }
    }
    if (!options.amongRotations()) {
      aimAt(problem.value(guess));
    }
    return guess;
  }

  /** Solves one more node, if there is need and a budget, and returns its rounded minimiser. */
  Optional<DMatrixRMaj> branch() {
    ProofEffort effort = options.effort();
    if (effort.maxNodes() == 0 || plan.form() != BoundForm.FULL || isTight(lowest)) {
      return Optional.empty();
    }
    cutShort = budget.isOutOfTime();
    if (cutShort || nodes >= effort.maxNodes() || flops >= effort.maxFlops()) {
      return Optional.empty();
    }
    if (tree == null) {
      int orientation = options.amongRotations() ? shared.orientation(budget.clock()) : 0;
      tree = new BranchAndBound(problem, weak, plan.rank(), orientation, shared.spectra.products());
    }
    BranchAndBound.SolvedNode node = tree.branch(lowest, budget::isOutOfTime).orElse(null);
    if (node == null) {
      return Optional.empty();
    }
    raise(BoundForm.BRANCHING, tree.lowerBound());
    aimAt(problem.value(node.rounded()));
    steps += node.steps();
    flops += plan.flops(node);
    nodes++;
    return Optional.of(node.rounded());
  }

  /** What it did and, unless it has given a proof, what held it back. */
  List<Remark> remarks(boolean isProof) {
    List<Remark> remarks = new ArrayList<>();
    if (nodes > 0) {
      remarks.add(new Remark.Branched(nodes));
    }
    if (isProof || isTight(lowest) || (tree != null && tree.isClosed())) {
      return remarks;
    }
    boolean exact = options.effort().level() == CertificateLevel.EXACT;
    if (cutShort || (exact && nodes > 0)) {
      remarks.add(Remark.Plain.BOUND_CUT_SHORT);
    } else if (plan.form() == BoundForm.FULL && !exact) {
      remarks.add(Remark.Plain.CAN_BRANCH);
    } else if (plan.form() != BoundForm.FULL && exact) {
      remarks.add(Remark.Plain.TOO_LARGE_TO_BRANCH);
    }
    remarks.addAll(plan.remarks());
    return remarks;
  }

  private void raise(BoundForm form, double bound) {
    proven = proven.orHigher(shared.carriedOver(form, bound, budget.clock()));
  }

  /** Whether a point of this value leaves nothing to prove. */
  private boolean isTight(double value) {
    return value - proven.value()
        <= GapTolerance.RELATIVE / 2 * problem.stake(proven.value())
            + 2 * proven.rounding()
            + problem.resolution();
  }
}
