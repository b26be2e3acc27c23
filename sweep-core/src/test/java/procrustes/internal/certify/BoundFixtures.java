package procrustes.internal.certify;

import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.scaled;

import java.util.Random;
import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.Budget;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;
import procrustes.internal.text.HeapLimit;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.ResidualForm;
import procrustes.internal.wopp.Spectra;

/** Awkward problems, and provers for them. */
final class BoundFixtures {
  /**
   * A problem, with a feasible X that was used to make it.
   *
   * @param planted the minimiser if B was made from it, and otherwise any point
   */
  record Case(ProcrustesData problem, DMatrixRMaj planted) {}

  /** More bytes than any bound wants. */
  static final long AMPLE = 1L << 50;

  private BoundFixtures() {}

  /** Of any scale and rank, with B zero, planted, small or large. */
  static Case ofOneScale(int m, int n, Random random) {
    int p = 1 + random.nextInt(5);
    int q = 1 + random.nextInt(4);
    double scale = Math.pow(10, random.nextInt(13) - 6);
    DMatrixRMaj a = scaled(scale, gaussian(p, m, random));
    DMatrixRMaj c = random.nextInt(4) == 0 ? CommonOps_DDRM.identity(n) : gaussian(n, q, random);
    DMatrixRMaj x = orthonormal(m, n, random);
    DMatrixRMaj b =
        switch (random.nextInt(8)) {
          case 0 -> new DMatrixRMaj(p, c.numCols);
          case 1 -> product(a, x, c);
          default ->
              scaled(scale * Math.pow(4, random.nextInt(5) - 2), gaussian(p, c.numCols, random));
        };
    return new Case(new ProcrustesData(a, b, c), x);
  }

  /**
   * With the rows and the columns of A and of C each scaled apart, from 1e-8 to 1e8. B is planted,
   * or planted with noise of any size, or of its rows' and columns' scales.
   */
  static Case ofManyScales(int m, int n, Random random) {
    DMatrixRMaj rows = scales(1 + random.nextInt(5), random);
    DMatrixRMaj columns = scales(1 + random.nextInt(4), random);
    DMatrixRMaj a = product(rows, pattern(rows.numRows, m, random), scales(m, random));
    DMatrixRMaj c = product(scales(n, random), pattern(n, columns.numRows, random), columns);
    DMatrixRMaj x = orthonormal(m, n, random);
    DMatrixRMaj b = product(a, x, c);
    DMatrixRMaj noise = gaussian(b.numRows, b.numCols, random);
    switch (random.nextInt(4)) {
      case 0 -> b = product(rows, noise, columns);
      case 1 -> CommonOps_DDRM.addEquals(b, Math.pow(10, random.nextInt(9) - 4), noise);
      default -> {}
    }
    return new Case(new ProcrustesData(a, b, c), x);
  }

  static SharedBounds shared(ProcrustesData problem) {
    return new SharedBounds(new Spectra(problem, Products.reproducible()));
  }

  /** A prover at the strong level, which may take so many bytes. */
  static Prover strong(SharedBounds shared, long bytes, BooleanSupplier stopRequested) {
    HeapLimit heap = HeapLimit.ofDriver(2 * bytes + shared.spectra.data().shape().bytes());
    Budget budget = new Budget(Double.POSITIVE_INFINITY, () -> false, stopRequested);
    return new Prover(
        shared,
        new ProofOptions(ProofEffort.of(CertificateLevel.STRONG), 1e-6, false, heap, budget));
  }

  /** Entries from −9 to 9, which often gives several minima. */
  static ProcrustesData ofIntegers(int m, int n, Random random) {
    int p = m + random.nextInt(2);
    int q = n + random.nextInt(2);
    return new ProcrustesData(
        integers(p, m, random), integers(p, q, random), integers(n, q, random));
  }

  private static DMatrixRMaj integers(int rows, int columns, Random random) {
    return DMatrixRMaj.wrap(
        rows, columns, random.ints(rows * columns, -9, 10).asDoubleStream().toArray());
  }

  static Point at(ProcrustesData problem, DMatrixRMaj x) {
    Products products = Products.reproducible();
    return Point.at(
        new Stiefel(x.numRows, x.numCols, products), x, new ResidualForm(problem, products));
  }

  /** Half of the time, I. */
  private static DMatrixRMaj scales(int order, Random random) {
    DMatrixRMaj scales = CommonOps_DDRM.identity(order);
    boolean plain = random.nextBoolean();
    for (int i = 0; i < order && !plain; i++) {
      scales.set(i, i, Math.pow(10, random.nextInt(17) - 8));
    }
    return scales;
  }

  /** A diagonal pattern keeps the scales from mixing, which makes the most local minima. */
  private static DMatrixRMaj pattern(int rows, int columns, Random random) {
    return random.nextInt(3) == 0
        ? CommonOps_DDRM.identity(rows, columns)
        : gaussian(rows, columns, random);
  }
}
