package procrustes.internal.family;

import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.solve.ManifoldProblem;

/** One member of a family, for one seed. */
public interface Instance {
  /** X₀. */
  DMatrixRMaj start();

  /** F*, or NaN where the family does not know it. */
  double knownOptimum();

  /** The objective with the workspace of one thread. */
  ManifoldProblem prepare(Kernel kernel);

  /** An instance with the seed's Haar-distributed X₀. */
  static Instance withRandomStart(
      Size size, long seed, double knownOptimum, Function<Products, ManifoldProblem> problem) {
    return new Generic(size.randomStart(seed), knownOptimum, problem);
  }

  /** An instance whose problem needs only products to be ready. */
  record Generic(
      DMatrixRMaj start, double knownOptimum, Function<Products, ManifoldProblem> problem)
      implements Instance {
    @Override
    public ManifoldProblem prepare(Kernel kernel) {
      return problem.apply(kernel.newProducts());
    }
  }
}
