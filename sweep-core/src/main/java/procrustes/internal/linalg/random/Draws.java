package procrustes.internal.linalg.random;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.factor.Reflectors;
import procrustes.internal.linalg.kernel.Arithmetic;

/**
 * Random numbers and matrices that are the same bits on every machine and in every release. They
 * rest on a generator's raw integers alone, the only output that Commons RNG keeps stable.
 */
public final class Draws {
  /** The independent streams of one seed. Their order is part of every instance. */
  public enum Purpose {
    INSTANCE(1),
    START(2),
    RESTARTS(3),
    PROBE(4);

    private final long stream;

    Purpose(long stream) {
      this.stream = stream;
    }
  }

  private final UniformRandomProvider source;
  private final Arithmetic arithmetic;
  private double spare = Double.NaN;

  /** The stream of a seed for one purpose. */
  public Draws(long seed, Purpose purpose) {
    // Emulated multiply-adds are slow, and only an instance and its X₀ need them.
    arithmetic =
        purpose == Purpose.INSTANCE || purpose == Purpose.START
            ? Arithmetic.REPRODUCIBLE
            : Arithmetic.BEST;
    SplitMix64 mixer = new SplitMix64(new SplitMix64(seed).nextLong() + purpose.stream);
    source =
        new XoShiRo256PlusPlus(
            mixer.nextLong(), mixer.nextLong(), mixer.nextLong(), mixer.nextLong());
  }

  /** Uniform on [0, 1). */
  public double uniform() {
    return (source.nextLong() >>> 11) * 0x1p-53;
  }

  /** N(0, 1), by Marsaglia's polar method. */
  public double gaussian() {
    if (!Double.isNaN(spare)) {
      double value = spare;
      spare = Double.NaN;
      return value;
    }
    while (true) {
      double x = 2 * uniform() - 1;
      double y = 2 * uniform() - 1;
      double radius = x * x + y * y;
      if (radius > 0 && radius < 1) {
        double scale = Math.sqrt(-2 * StrictMath.log(radius) / radius);
        spare = y * scale;
        return x * scale;
      }
    }
  }

  /** A matrix of independent N(0, 1) entries. */
  public DMatrixRMaj gaussian(int rows, int columns) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    for (int i = 0; i < matrix.data.length; i++) {
      matrix.data[i] = gaussian();
    }
    return matrix;
  }

  /** A matrix of independent entries, uniform on [−1, 1). */
  public DMatrixRMaj centred(int rows, int columns) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    Arrays.setAll(matrix.data, i -> 2 * uniform() - 1);
    return matrix;
  }

  /** A Haar-distributed matrix with orthonormal columns. */
  public DMatrixRMaj orthonormal(int rows, int columns) {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(rows, columns);
    rotate(matrix, columns);
    return matrix;
  }

  /**
   * Multiplies a matrix, whose rows from {@code rank} on are zero, by a Haar-distributed one.
   *
   * <p>That is the Q of a Gaussian matrix's QR factorisation, with the signs that make R's diagonal
   * positive. Each step of Householder's QR sees a fresh Gaussian vector, so Stewart's method draws
   * those vectors directly and factors nothing.
   */
  public void rotate(DMatrixRMaj matrix, int rank) {
    int rows = matrix.numRows;
    Reflectors reflectors = new Reflectors(rank, rows, arithmetic);
    for (int j = 0; j < rank; j++) {
      if (reflectors.set(j, gaussian(1, rows - j).data, 0, rows - j) < 0) {
        CommonOps_DDRM.scaleRow(-1, matrix, j);
      }
    }
    reflectors.applyTo(matrix);
  }
}
