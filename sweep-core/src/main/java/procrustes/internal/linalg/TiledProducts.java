package procrustes.internal.linalg;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.BlockMultiplier.Result;

/** Products by register tiles: the vector kernel. */
final class TiledProducts implements Products {
  private final BlockMultiplier multiplier;
  private final Block left = new Block();
  private final Block right = new Block();
  private final Block out = new Block();

  TiledProducts(Arithmetic arithmetic) {
    multiplier = new BlockMultiplier(arithmetic);
  }

  @Override
  public Optional<SingleProducts> single() {
    return SingleArithmetic.BEST.map(SingleProducts::new);
  }

  @Override
  public void times(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    multiplier.multiply(left.on(a), right.on(b), out.on(c), Result.SET);
  }

  @Override
  public void addTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    multiplier.multiply(left.on(a), right.on(b), out.on(c), Result.ADD);
  }

  @Override
  public void transposeTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    multiplier.multiply(left.on(a).transposed(), right.on(b), out.on(c), Result.SET);
  }

  @Override
  public void timesTranspose(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    multiplier.multiply(left.on(a), right.on(b).transposed(), out.on(c), Result.SET);
  }

  @Override
  public void gram(DMatrixRMaj a, DMatrixRMaj c) {
    multiplier.multiply(left.on(a).transposed(), right.on(a), out.on(c), Result.SET_UPPER);
    Matrices.mirrorUpper(c);
  }

  @Override
  public void symmetricTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    multiplier.multiply(left.on(a), right.on(b), out.on(c), Result.SET_UPPER);
    Matrices.mirrorUpper(c);
  }
}
