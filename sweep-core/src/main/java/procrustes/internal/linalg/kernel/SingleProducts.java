package procrustes.internal.linalg.kernel;

import org.ejml.data.FMatrixRMaj;

/**
 * As {@link Products}, in single precision, which doubles the entries in a vector. The bits are the
 * same at every vector width. An instance serves one thread.
 */
public final class SingleProducts {
  private final SingleArithmetic arithmetic;
  private final BlockMultiplier multiplier;
  private final Block left = new Block();
  private final Block right = new Block();
  private final Block out = new Block();

  SingleProducts(SingleArithmetic arithmetic) {
    this.arithmetic = arithmetic;
    multiplier = new BlockMultiplier(arithmetic);
  }

  /** C = A·B. */
  public void times(FMatrixRMaj a, FMatrixRMaj b, FMatrixRMaj c) {
    multiplier.multiply(left.on(a), right.on(b), out.on(c), BlockMultiplier.Mode.SET);
  }

  /** C += A·B. */
  public void addTimes(FMatrixRMaj a, FMatrixRMaj b, FMatrixRMaj c) {
    multiplier.multiply(left.on(a), right.on(b), out.on(c), BlockMultiplier.Mode.ADD);
  }

  /** C = Aᵀ·B. */
  public void transposeTimes(FMatrixRMaj a, FMatrixRMaj b, FMatrixRMaj c) {
    multiplier.multiply(left.on(a).transposed(), right.on(b), out.on(c), BlockMultiplier.Mode.SET);
  }

  /** ⟨A, B⟩ = tr(AᵀB). */
  public double dot(FMatrixRMaj a, FMatrixRMaj b) {
    return arithmetic.dot(a.data, b.data, a.getNumElements());
  }
}
