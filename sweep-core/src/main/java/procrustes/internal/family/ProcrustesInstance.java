package procrustes.internal.family;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.solve.ProcrustesProblem;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.Shape;

/**
 * One member of a family of Procrustes problems.
 *
 * @param problem A, B and C
 * @param start X₀
 * @param knownOptimum F*, or NaN where the family does not know it
 */
public record ProcrustesInstance(ProcrustesData problem, DMatrixRMaj start, double knownOptimum)
    implements Instance {
  /** An instance with the seed's Haar-distributed X₀. */
  public static ProcrustesInstance withRandomStart(
      ProcrustesData problem, long seed, double knownOptimum) {
    Shape shape = problem.shape();
    return new ProcrustesInstance(
        problem, new Size(shape.m(), shape.n()).randomStart(seed), knownOptimum);
  }

  @Override
  public ProcrustesProblem prepare(Kernel kernel) {
    return new ProcrustesProblem(problem, kernel);
  }
}
