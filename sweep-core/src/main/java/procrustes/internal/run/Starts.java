package procrustes.internal.run;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.solve.StartingPoint;
import procrustes.internal.stiefel.PolarProjection;
import procrustes.internal.wopp.ProcrustesData;

/** The X₀ of a single solve. */
final class Starts {
  private Starts() {}

  /** The user's matrix, checked and projected; or else the one that a sweep draws for this seed. */
  static StartingPoint givenOrRandom(@Nullable DMatrixRMaj given, int m, int n, long seed) {
    if (n < 1 || n > m) {
      throw new BadInputException("n must be from 1 to m, but X would be " + m + "x" + n);
    }
    if (given == null) {
      return new StartingPoint(m, n, () -> new Draws(seed, Draws.Purpose.START).orthonormal(m, n));
    }
    if (given.numRows != m || given.numCols != n) {
      throw new BadInputException(
          "X0 is " + given.numRows + "x" + given.numCols + ", but X is " + m + "x" + n);
    }
    ProcrustesData.checkEntries("X0", given);
    return StartingPoint.of(new PolarProjection(n, Kernel.VECTOR.newProducts()).project(given));
  }
}
