package procrustes.internal.certify;

import procrustes.internal.method.Budget;
import procrustes.internal.text.HeapLimit;

/**
 * What a run wants proven, and what the proof may use.
 *
 * @param tolerance the ‖g‖ that the run was to reach
 * @param amongRotations whether only an X of determinant +1 competes
 * @param heap of which the strong bound may take half of what the problem leaves
 */
public record ProofOptions(
    ProofEffort effort, double tolerance, boolean amongRotations, HeapLimit heap, Budget budget) {

  /** The same, with every X competing. */
  public ProofOptions amongAll() {
    return new ProofOptions(effort, tolerance, false, heap, budget);
  }
}
