package procrustes.internal.linalg.sparse;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.factor.SymmetricEigen;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.random.Draws;

/**
 * The least eigenpairs of H = AᵀA, by Knyazev's (2001) locally optimal block preconditioned
 * conjugate gradients. Values come from AX, so they are as accurate as A's singular values.
 */
public final class Lobpcg {
  private static final int MOST_STEPS = 300;

  /** The values have settled once a step lowers their sum by less than this share. */
  private static final double SETTLED = 1e-9;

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
  private DMatrixRMaj x;
  private DMatrixRMaj image;
  private @Nullable DMatrixRMaj lastStep;

  private Lobpcg(SparseGram h, int wanted) {
    this.h = h;
    this.wanted = wanted;
    inverse = h.inverse(0).orElseGet(() -> h.factor(h.norm * h.norm, 0, false));
    products = h.products;
    width = Math.min(wanted + 1, h.a.columns());
    norm = h.norm * h.norm;
    values = new double[width];
    x = new Draws(1, Draws.Purpose.PROBE).centred(h.a.columns(), width);
    image = h.image(x);
    rayleighRitz(x, image, norm);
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
      DMatrixRMaj residual = h.residual(x, image, values);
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
      inverse.solve(residual, residual);
      step(residual);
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

  private void step(DMatrixRMaj direction) {
    DMatrixRMaj overlap = products.transposeTimes(x, direction);
    CommonOps_DDRM.changeSign(overlap);
    products.addTimes(x, overlap, direction);
    DMatrixRMaj basis = new DMatrixRMaj(x.numRows, (lastStep == null ? 2 : 3) * width);
    copyColumns(x, basis, 0);
    copyColumns(direction, basis, width);
    if (lastStep != null) {
      copyColumns(lastStep, basis, 2 * width);
    }
    double floor = Math.max(values[wanted - 1], 0x1p-100 * norm);
    DMatrixRMaj weights = rayleighRitz(basis, h.image(basis), floor);
    Arrays.fill(weights.data, 0, width * width, 0);
    lastStep = products.times(basis, weights);
  }

  /** Fills the target from a column on. Rows are too short for arraycopy. */
  private static void copyColumns(DMatrixRMaj source, DMatrixRMaj target, int first) {
    for (int j = 0; j < source.numCols; j++) {
      for (int i = 0; i < source.numRows; i++) {
        target.data[i * target.numCols + first + j] = source.data[i * source.numCols + j];
      }
    }
  }

  /**
   * Moves to the best pairs in a space, and returns their coordinates. The basis is made
   * orthonormal for H + floor·I, so the least values become the largest and keep their digits.
   */
  private DMatrixRMaj rayleighRitz(DMatrixRMaj basis, DMatrixRMaj images, double floor) {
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
    x = products.times(basis, weights);
    image = h.image(x);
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
