package procrustes.internal.wopp;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.factor.Svd;
import procrustes.internal.linalg.factor.SymmetricEigen;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/** The eigenpairs of AᵀA for some matrix A, with bounds that allow for rounding. */
public final class Spectrum {
  /** Past this condition number of AᵀA, its small eigenvalues have lost half their digits. */
  private static final double ILL_CONDITIONED = 1e8;

  /** The largest rows × columns² for which the slower SVD may recover them. */
  private static final double SVD_BUDGET = 1e8;

  /** Eigenvectors on one side of this share of the largest value keep clear of the other side's. */
  private static final double SPLIT = 1e-4;

  private final double[] values;
  private final DMatrixRMaj vectors;

  /** Bounds the error in each eigenvalue. */
  private final double error;

  /** Bounds the error in each singular value. */
  private final double rootError;

  /** Eigenvalues up to this may be the rounding of zeros. */
  private final double resolution;

  private final boolean sharp;

  private Spectrum(
      double[] values,
      DMatrixRMaj vectors,
      double error,
      double rootError,
      double resolution,
      boolean sharp) {
    this.values = values;
    this.vectors = vectors;
    this.error = error;
    this.rootError = rootError;
    this.resolution = resolution;
    this.sharp = sharp;
  }

  static Spectrum of(Operator a, DMatrixRMaj gram) {
    int m = a.columns();
    SymmetricEigen eigen = new SymmetricEigen(gram);
    double[] values = Arrays.stream(eigen.values()).map(value -> Math.max(value, 0)).toArray();
    double largest = values[m - 1];
    boolean affordable = (double) Math.max(a.rows(), m) * m * m <= SVD_BUDGET;
    if (values[0] * ILL_CONDITIONED < largest && affordable) {
      return bySvd(a);
    }
    double bound = a.isSparse() ? a.normBound() : Math.sqrt(Matrices.sum(values));
    double error = UNIT_ROUNDOFF * (a.rows() * bound * bound + backwardError(m) * largest);
    boolean sharp = values[m - Math.min(a.rows(), m)] * ILL_CONDITIONED >= largest;
    return new Spectrum(values, eigen.vectors(), error, 0, largest / ILL_CONDITIONED / 2, sharp);
  }

  private static Spectrum bySvd(Operator a) {
    int m = a.columns();
    DMatrixRMaj padded = new DMatrixRMaj(Math.max(a.rows(), m), m);
    a.forEach(padded::set);
    Svd svd = new Svd().decompose(padded);
    double[] values = new double[m];
    DMatrixRMaj vectors = new DMatrixRMaj(m, m);
    for (int j = 0; j < m; j++) {
      int source = m - 1 - j;
      values[j] = svd.value(source) * svd.value(source);
      for (int i = 0; i < m; i++) {
        vectors.set(i, j, svd.v().get(i, source));
      }
    }
    double rootError = UNIT_ROUNDOFF * backwardError(padded.numRows) * svd.value(0);
    double resolution = UNIT_ROUNDOFF * backwardError(m) * svd.value(0);
    return new Spectrum(values, vectors, 0, rootError, resolution * resolution, true);
  }

  /** Whether the small eigenpairs are as accurate as A's singular values and vectors would be. */
  boolean isSharp() {
    return sharp;
  }

  /**
   * Recovers the small eigenpairs that forming AᵀA lost. The space V that they span is accurate, so
   * they are those of (AV)ᵀ(AV), whose rounding is on their own scale; and so on downwards.
   */
  Spectrum sharpened(Operator a, Products products) {
    if (sharp) {
      return this;
    }
    int m = values.length;
    double[] better = values.clone();
    DMatrixRMaj basis = vectors.copy();
    double noise = UNIT_ROUNDOFF * backwardError(m) * Math.sqrt(values[m - 1]);
    int count = m;
    while (better[0] * ILL_CONDITIONED < better[count - 1] && better[count - 1] > noise * noise) {
      double split = SPLIT * better[count - 1];
      while (better[count - 1] >= split) {
        count--;
      }
      DMatrixRMaj space = CommonOps_DDRM.extract(basis, 0, m, 0, count);
      DMatrixRMaj image = new DMatrixRMaj(a.rows(), count);
      a.times(products, space, image);
      SymmetricEigen eigen = new SymmetricEigen(Operator.of(image).gram(products));
      CommonOps_DDRM.insert(products.times(space, eigen.vectors()), basis, 0, 0);
      for (int i = 0; i < count; i++) {
        better[i] = Math.min(Math.max(eigen.values()[i], 0), better[count]);
      }
    }
    return new Spectrum(better, basis, 2 * error, 0, noise * noise, true);
  }

  /** The least eigenvalue that is known not to be zero; or zero if there is none. */
  double leastResolved() {
    return Arrays.stream(values).filter(value -> value > resolution).findFirst().orElse(0);
  }

  /**
   * The backward error allowed to a stable decomposition of this order, in units of roundoff times
   * the norm. Observed errors are a few units.
   */
  public static double backwardError(int order) {
    return 32 + 4.0 * order;
  }

  /** The eigenvalues: ascending, and not negative. */
  public double[] values() {
    return values;
  }

  /** The eigenvectors, as columns. */
  public DMatrixRMaj vectors() {
    return vectors;
  }

  /** A number that the true eigenvalue i is not below. */
  public double lowerBound(int i) {
    double root = Math.max(0, Math.sqrt(values[i]) - rootError);
    return Math.max(0, root * root * (1 - 8 * UNIT_ROUNDOFF) - error);
  }

  /** The same for all, ascending. */
  public double[] lowerBounds() {
    return IntStream.range(0, values.length).mapToDouble(this::lowerBound).toArray();
  }

  /** Whether the matrix is a multiple of the identity, to rounding. */
  boolean isFlat() {
    int last = values.length - 1;
    return values[last] - values[0] <= 2 * error;
  }

  /** The reciprocals of the eigenvalues, with zero for those that rounding cannot tell from it. */
  double[] pseudoInverse() {
    double[] inverse = new double[values.length];
    Arrays.setAll(inverse, i -> lowerBound(i) > 0 ? 1 / values[i] : 0);
    return inverse;
  }
}
