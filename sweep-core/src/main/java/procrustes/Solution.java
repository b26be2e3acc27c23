package procrustes;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.solve.Outcome;

/** The immutable result of a solve. Its figures are computed at X from the original data. */
public final class Solution {
  private final Outcome outcome;

  Solution(Outcome outcome) {
    this.outcome = outcome;
  }

  /** {@return a copy of X} */
  public DMatrixRMaj x() {
    return outcome.x().copy();
  }

  /** {@return why the run ended} */
  public Status status() {
    return outcome.status();
  }

  /** {@return what there is to add to the status, in plain words; it may be empty} */
  public String message() {
    return outcome.message();
  }

  /** {@return F(X)} */
  public double objective() {
    return outcome.last().objective();
  }

  /** {@return ‖G − XGᵀX‖} */
  public double gradientNorm() {
    return outcome.last().gradientNorm();
  }

  /** {@return ‖XᵀX − I‖} */
  public double feasibility() {
    return outcome.feasibility();
  }

  /** {@return the iterations, summed over restarts} */
  public long iterations() {
    return outcome.last().iteration();
  }

  /** {@return the evaluations of F and G, the one at the start included} */
  public long evaluations() {
    return outcome.last().evaluations();
  }

  /** {@return the products with the Hessian} */
  public long hessianProducts() {
    return outcome.last().hessianProducts();
  }

  /** {@return an upper bound on F(X) minus the global minimum; NaN for a general objective} */
  public double gapBound() {
    return outcome.certificate().gapBound();
  }

  /** {@return the name of the lower bound behind {@link #gapBound}; empty if there is none} */
  public String bound() {
    return outcome.certificate().bound();
  }

  /** {@return {@link #gapBound} as a share of F; 0 if F is 0} */
  public double relativeGap() {
    return objective() == 0 && gapBound() >= 0 ? 0 : gapBound() / Math.abs(objective());
  }

  /** {@return whether X is proven a global minimiser, to {@link #gapBound}; false means unknown} */
  public boolean certified() {
    return outcome.certificate().certified();
  }

  @Override
  public String toString() {
    return (status().label()
            + ": F = "
            + objective()
            + " after "
            + iterations()
            + " iterations. "
            + message())
        .strip();
  }
}
