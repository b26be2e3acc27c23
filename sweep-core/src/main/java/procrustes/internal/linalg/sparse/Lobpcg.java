package procrustes.internal.linalg.sparse;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.factor.SymmetricEigen;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.random.Draws;

/**
 * The least eigenpairs of H = AᵀA, by Knyazev's (2001) locally optimal block preconditioned
 * conjugate gradients. Values come from AX, so they are as accurate as A's singular values. A pair
 * that has converged is locked softly: it stays in the search space, but brings no direction to it.
 */
public final class Lobpcg {
  private static final int MOST_STEPS = 300;

  /** The values have settled once a step lowers their sum by less than this share. */
  private static final double SETTLED = 1e-9;

  /** One of them has, once its direction promises to lower it by less than this share. */
  private static final double NEGLIGIBLE = 1e-11;

  /** The residual goes on to this share of ‖H‖ and that of the values, if rounding lets it. */
  private static final double RESIDUAL_OF_NORM = 2e-13;

  private static final double RESIDUAL_OF_VALUES = 1e-5;

  /** A direction of which less than this is new, in squares, is left out of the search space. */
  private static final double DEPENDENT = 1e-11;

  /** Slow progress means a cluster. After so many steps, the shift moves up towards it. */
  private static final int STEPS_A_SHIFT = 10;

  /**
   * Ritz pairs, ascending. There is one more than was asked for, if H has as many: it speeds up the
   * others, and tells roughly where the rest of the spectrum begins.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Eigenpairs(double[] values, DMatrixRMaj vectors) {}

  private final SparseGram h;
  private final Products products;
  private final int wanted;
  private final int width;
  private final double norm;
  private final double[] values;
  private GramFactors inverse;
  private double shift;
  private double tooHigh = Double.POSITIVE_INFINITY;
  private final DMatrixRMaj x;
  private final DMatrixRMaj image;

  /** The value at which each pair was locked, or NaN. */
  private final double[] lockedAt;

  // Workspace, since filling fresh memory costs as much as a product with these narrow matrices.
  private final DMatrixRMaj residual;
  private final DMatrixRMaj direction;
  private final DMatrixRMaj lastStep;
  private final DMatrixRMaj basis;
  private final DMatrixRMaj images;

  private Lobpcg(SparseGram h, int wanted) {
    this.h = h;
    this.wanted = wanted;
    inverse = h.inverse(0).orElseGet(() -> h.factor(h.norm * h.norm, 0, false));
    products = h.products;
    width = Math.min(wanted + 1, h.a.columns());
    norm = h.norm * h.norm;
    values = new double[width];
    lockedAt = new double[width];
    Arrays.fill(lockedAt, Double.NaN);
    x = new DMatrixRMaj(h.a.columns(), width);
    image = new DMatrixRMaj(h.a.rows(), width);
    residual = x.createLike();
    direction = x.createLike();
    lastStep = x.createLike();
    basis = new DMatrixRMaj(x.numRows, 3 * width);
    images = new DMatrixRMaj(image.numRows, 3 * width);
    basis.setTo(new Draws(1, Draws.Purpose.PROBE).centred(x.numRows, width));
    rayleighRitz(norm);
  }

  /**
   * Finds so many pairs.
   *
   * @param goesOn asked before each step
   */
  public static Eigenpairs least(SparseGram h, int count, BooleanSupplier goesOn) {
    Lobpcg search = new Lobpcg(h, count);
    search.iterate(goesOn);
    return new Eigenpairs(search.values, search.x);
  }

  private void iterate(BooleanSupplier goesOn) {
    double lastSum = Double.POSITIVE_INFINITY;
    double lastResidual = Double.POSITIVE_INFINITY;
    for (int step = 1; step <= MOST_STEPS && goesOn.getAsBoolean(); step++) {
      h.residual(x, image, values, residual);
      double[] squares = Matrices.diagonal(h.gram(residual));
      double size = Math.sqrt(Matrices.sum(Arrays.copyOf(squares, wanted)));
      double sum = Matrices.sum(Arrays.copyOf(values, wanted));
      double goal = Math.min(RESIDUAL_OF_NORM * norm, RESIDUAL_OF_VALUES * sum);
      if (lastSum - sum <= SETTLED * sum && (size <= goal || size > 0.9 * lastResidual)) {
        return;
      }
      lastSum = sum;
      lastResidual = size;
      if (step % STEPS_A_SHIFT == 0 && size > 1e3 * goal) {
        raiseShift(Math.sqrt(squares[0]));
      }
      // Rounding X alone can leave a residual this large. It is the gain that then decides.
      double attainable = Math.max(goal, Matrices.UNIT_ROUNDOFF * norm);
      IntPredicate hasSmallResidual = j -> squares[j] * wanted <= attainable * attainable;
      int[] active =
          IntStream.range(0, width)
              .filter(j -> !(isLocked(j) && hasSmallResidual.test(j)))
              .toArray();
      findDirections(active, hasSmallResidual);
      if (IntStream.range(0, wanted).allMatch(this::isLocked)) {
        return;
      }
      step(step == 1 ? new int[0] : active);
    }
  }

  /** A pair that has moved, or has given its place to another, is locked no longer. */
  private boolean isLocked(int j) {
    return Math.abs(values[j] - lockedAt[j]) <= SETTLED * values[j];
  }

  /** Preconditions these pairs' residuals. A value then stands to fall by about rᵀ(H − σI)⁻¹r. */
  private void findDirections(int[] active, IntPredicate hasSmallResidual) {
    direction.reshape(x.numRows, active.length);
    copyColumns(residual, active, direction, 0);
    inverse.solve(direction, direction);
    DMatrixRMaj gains = products.transposeTimes(residual, direction);
    for (int k = 0; k < active.length; k++) {
      int j = active[k];
      boolean converged = hasSmallResidual.test(j) && gains.get(j, k) <= NEGLIGIBLE * values[j];
      lockedAt[j] = converged ? values[j] : Double.NaN;
    }
  }

  /** An eigenvalue lies within the first residual of the first value, most likely the least. */
  private void raiseShift(double residual) {
    double distance = values[0] - shift;
    double target = values[0] - Math.max(Math.min(residual, distance / 4), distance / 1e3);
    target = target < tooHigh ? target : (shift + tooHigh) / 2;
    if (distance > values[width - 1] - values[0]) {
      GramFactors nearer = h.inverse(-target).orElse(null);
      if (nearer == null) {
        tooHigh = target;
      } else {
        inverse = nearer;
        shift = target;
      }
    }
  }

  /**
   * Searches the span of X, the directions, and the last step of those pairs that have made one.
   */
  private void step(int[] moving) {
    DMatrixRMaj overlap = products.transposeTimes(x, direction);
    CommonOps_DDRM.changeSign(overlap);
    products.addTimes(x, overlap, direction);
    basis.reshape(x.numRows, width + direction.numCols + moving.length);
    copyColumns(x, IntStream.range(0, width).toArray(), basis, 0);
    copyColumns(direction, IntStream.range(0, direction.numCols).toArray(), basis, width);
    copyColumns(lastStep, moving, basis, width + direction.numCols);
    DMatrixRMaj weights = rayleighRitz(Math.max(values[wanted - 1], 0x1p-100 * norm));
    Arrays.fill(weights.data, 0, width * width, 0);
    products.times(basis, weights, lastStep);
  }

  /** Fills the target from a column on. Rows are too short for arraycopy. */
  private static void copyColumns(
      DMatrixRMaj source, int[] columns, DMatrixRMaj target, int first) {
    for (int i = 0; i < source.numRows; i++) {
      for (int k = 0; k < columns.length; k++) {
        target.data[i * target.numCols + first + k] = source.data[i * source.numCols + columns[k]];
      }
    }
  }

  /**
   * Moves to the best pairs in a space, and returns their coordinates. The basis is made
   * orthonormal for H + floor·I, so the least values become the largest and keep their digits.
   */
  private DMatrixRMaj rayleighRitz(double floor) {
    h.image(basis, images);
    DMatrixRMaj mass = h.gram(basis);
    DMatrixRMaj stiffness = h.gram(images);
    Matrices.combine(1, stiffness, floor, mass, stiffness);
    DMatrixRMaj whitening = whitening(stiffness);
    SymmetricEigen eigen =
        new SymmetricEigen(products.transposeTimes(whitening, products.times(mass, whitening)));
    int count = whitening.numCols;
    DMatrixRMaj best = new DMatrixRMaj(count, width);
    for (int j = 0; j < width; j++) {
      for (int i = 0; i < count; i++) {
        best.set(i, j, eigen.vectors().get(i, count - 1 - j));
      }
    }
    DMatrixRMaj weights = products.times(whitening, best);
    double[] lengths =
        Matrices.diagonal(products.transposeTimes(weights, products.times(mass, weights)));
    Arrays.setAll(lengths, j -> Math.sqrt(lengths[j]));
    CommonOps_DDRM.divideCols(weights, lengths);
    products.times(basis, weights, x);
    h.image(x, image);
    System.arraycopy(Matrices.diagonal(h.gram(image)), 0, values, 0, width);
    return weights;
  }

  /** Returns W with WᵀSW = I, without the directions in which S nearly vanishes. */
  private DMatrixRMaj whitening(DMatrixRMaj s) {
    double[] scales = Matrices.diagonal(s);
    Arrays.setAll(scales, i -> scales[i] > 0 ? 1 / Math.sqrt(scales[i]) : 0);
    CommonOps_DDRM.multRows(scales, s);
    CommonOps_DDRM.multCols(s, scales);
    SymmetricEigen eigen = new SymmetricEigen(s);
    int order = scales.length;
    int first = 0;
    while (first < order - width && eigen.values()[first] < DEPENDENT) {
      first++;
    }
    DMatrixRMaj whitening = CommonOps_DDRM.extract(eigen.vectors(), 0, order, first, order);
    CommonOps_DDRM.multRows(scales, whitening);
    for (int j = first; j < order; j++) {
      double value = Math.max(eigen.values()[j], DEPENDENT);
      CommonOps_DDRM.scaleCol(1 / Math.sqrt(value), whitening, j - first);
    }
    return whitening;
  }
}
