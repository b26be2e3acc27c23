package procrustes.internal.linalg.kernel;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.BlockMultiplier.Mode;

/** Products by register tiles: the vector kernel. */
final class TiledProducts implements Products {
  /** After a matrix of this many entries, the windows are dropped so as not to keep it alive. */
  private static final int LARGE = 1 << 20;

  private final Arithmetic arithmetic;
  private BlockMultiplier multiplier;
  private Block left = new Block();
  private Block right = new Block();
  private Block out = new Block();

  TiledProducts(Arithmetic arithmetic) {
    this.arithmetic = arithmetic;
    multiplier = new BlockMultiplier(arithmetic);
  }

  @Override
  public Optional<SingleProducts> single() {
    return SingleArithmetic.BEST.map(SingleProducts::new);
  }

  @Override
  public void times(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    multiply(left.on(a), right.on(b), out.on(c), Mode.SET);
  }

  @Override
  public void addTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    multiply(left.on(a), right.on(b), out.on(c), Mode.ADD);
  }

  @Override
  public void transposeTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    multiply(left.on(a).transposed(), right.on(b), out.on(c), Mode.SET);
  }

  @Override
  public void timesTranspose(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    multiply(left.on(a), right.on(b).transposed(), out.on(c), Mode.SET);
  }

  @Override
  public void gram(DMatrixRMaj a, DMatrixRMaj c) {
    multiply(left.on(a).transposed(), right.on(a), out.on(c), Mode.SET_UPPER);
    Matrices.mirrorUpper(c);
  }

  @Override
  public void symmetricTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    multiply(left.on(a), right.on(b), out.on(c), Mode.SET_UPPER);
    Matrices.mirrorUpper(c);
  }

  private void multiply(Block a, Block b, Block c, Mode result) {
    multiplier.multiply(a, b, c, result);
    if (Math.max(c.rows * c.columns, a.columns * Math.max(c.rows, c.columns)) >= LARGE) {
      multiplier = new BlockMultiplier(arithmetic);
      left = new Block();
      right = new Block();
      out = new Block();
    }
  }
}
