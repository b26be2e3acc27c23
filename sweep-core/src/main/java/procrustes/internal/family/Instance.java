package procrustes.internal.family;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.Draws;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.Shape;

/**
 * One member of a family.
 *
 * @param problem A, B and C
 * @param start X₀
 * @param knownOptimum F*, or NaN where the family does not know it
 */
public record Instance(ProcrustesData problem, DMatrixRMaj start, double knownOptimum) {
  /** An instance with the seed's Haar-distributed X₀. */
  public static Instance withRandomStart(ProcrustesData problem, long seed, double knownOptimum) {
    Shape shape = problem.shape();
    DMatrixRMaj start = new Draws(seed, Draws.Purpose.START).orthonormal(shape.m(), shape.n());
    return new Instance(problem, start, knownOptimum);
  }
}
