package procrustes.internal.certify.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.FMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.kernel.SingleProducts;

/**
 * Newton's system for the column form: s is eliminated, and conjugate gradients find T. With P =
 * Qⱼ⁻¹, its partner W and the minimiser's column x, block j answers a change E of Qⱼ with the
 * curvature sym(PE(W + 2xxᵀ)). T's own barrier is one more such block, with no x and no s.
 */
final class ColumnSystem {
  private static final int MOST_PRODUCTS = 60;

  /** The preconditioned residual is cut to this share of its length. */
  private static final double REDUCTION = 0.1;

  private static final double DEAR_FLOPS = 3e8;

  /** A block's P and W + 2xxᵀ. */
  private record BlockTerms(DMatrixRMaj inverse, DMatrixRMaj moment) {}

  /**
   * What is left of an sⱼ when it is eliminated.
   *
   * @param slope the gradient's entry for it
   * @param coupling its block's curvature for E = I, which ties it to T
   * @param stiffness the trace of that: its own curvature
   */
  private record Eliminated(double slope, DMatrixRMaj coupling, double stiffness) {}

  private final int m;
  private final double weight;
  private final Products products;
  private final List<BlockTerms> blocks = new ArrayList<>();
  private final List<Eliminated> eliminated = new ArrayList<>();
  private final DMatrixRMaj gradient;
  private double slope;

  ColumnSystem(int m, double weight, Products products) {
    this.m = m;
    this.weight = weight;
    this.products = products;
    gradient = new DMatrixRMaj(m, m);
    Matrices.addToDiagonal(-1, gradient);
  }

  /** Whether a product with the system of this size is worth saving on. */
  static boolean isDear(int m, int n) {
    return 4.0 * n * m * m * m >= DEAR_FLOPS;
  }

  /** Adds the block of X's next column. */
  void addColumn(DMatrixRMaj inverse, DMatrixRMaj partner, double[] x) {
    DMatrixRMaj square = Matrices.outer(x, x);
    DMatrixRMaj moment = square.createLike();
    Matrices.combine(weight, inverse, 1, square, moment);
    double forS = 1 - CommonOps_DDRM.trace(moment);
    Matrices.combine(1, gradient, 1, moment, gradient);

    Matrices.combine(1, partner, 2, square, moment);
    blocks.add(new BlockTerms(inverse, moment));
    DMatrixRMaj coupling = square.createLike();
    Matrices.combineWithTranspose(0.5, 0.5, products.times(inverse, moment), coupling);
    double stiffness = CommonOps_DDRM.trace(coupling);
    eliminated.add(new Eliminated(forS, coupling, stiffness));
    Matrices.combine(1, gradient, forS / stiffness, coupling, gradient);
    slope += forS / stiffness * forS;
  }

  void addBarrierOfT(DMatrixRMaj inverse, DMatrixRMaj partner) {
    blocks.add(new BlockTerms(inverse, partner));
    Matrices.combine(1, gradient, weight, inverse, gradient);
  }

  /** Newton's direction, roughly. It ascends however early the solve ends. */
  Multipliers solve(NewtonBudget effort) {
    DMatrixRMaj t = conjugateGradients(effort);
    DMatrixRMaj s = new DMatrixRMaj(eliminated.size(), eliminated.size());
    for (int j = 0; j < s.numRows; j++) {
      Eliminated column = eliminated.get(j);
      s.set(j, j, (column.slope + Matrices.dot(column.coupling, t)) / column.stiffness);
    }
    return new Multipliers(s, t);
  }

  /** The slope along a direction that {@link #solve} gave. */
  double slope(Multipliers direction) {
    return slope + Matrices.dot(gradient, direction.t());
  }

  private DMatrixRMaj conjugateGradients(NewtonBudget effort) {
    UnaryOperator<DMatrixRMaj> curvatures =
        products
            .single()
            .filter(unused -> isDear(m, eliminated.size()))
            .map(this::roughCurvatures)
            .orElse(this::curvatures);
    DMatrixRMaj jacobi = inverseDiagonal();
    DMatrixRMaj solution = gradient.createLike();
    DMatrixRMaj residual = gradient.copy();
    DMatrixRMaj scaled = gradient.createLike();
    Matrices.multiplyEntries(jacobi, residual, scaled);
    DMatrixRMaj direction = scaled.copy();
    double size = Matrices.dot(residual, scaled);
    double enough = REDUCTION * REDUCTION * size;
    for (int count = 0; count < MOST_PRODUCTS && size > enough && effort.takeProduct(); count++) {
      DMatrixRMaj image = eliminate(curvatures.apply(direction), direction);
      double curvature = Matrices.dot(direction, image);
      if (!(curvature > 0)) {
        break;
      }
      Matrices.combine(1, solution, size / curvature, direction, solution);
      Matrices.combine(1, residual, -size / curvature, image, residual);
      Matrices.multiplyEntries(jacobi, residual, scaled);
      double next = Matrices.dot(residual, scaled);
      Matrices.combine(1, scaled, next / size, direction, direction);
      size = next;
    }
    return solution;
  }

  /** The sum of the blocks' answers to a symmetric change of T, at 4nm³ flops. */
  private DMatrixRMaj curvatures(DMatrixRMaj change) {
    DMatrixRMaj sum = change.createLike();
    DMatrixRMaj half = change.createLike();
    for (BlockTerms block : blocks) {
      products.times(block.inverse, change, half);
      products.addTimes(half, block.moment, sum);
    }
    return sum;
  }

  /** The same in single precision, which is enough for a direction. */
  private UnaryOperator<DMatrixRMaj> roughCurvatures(SingleProducts single) {
    List<FMatrixRMaj> inverses = blocks.stream().map(block -> unit(block.inverse)).toList();
    List<FMatrixRMaj> moments = blocks.stream().map(block -> unit(block.moment)).toList();
    double[] sizes =
        blocks.stream()
            .mapToDouble(block -> Matrices.norm(block.inverse) * Matrices.norm(block.moment))
            .toArray();
    FMatrixRMaj half = new FMatrixRMaj(m, m);
    FMatrixRMaj answer = new FMatrixRMaj(m, m);
    return change -> {
      FMatrixRMaj direction = unit(change);
      double length = Matrices.norm(change);
      DMatrixRMaj sum = change.createLike();
      for (int j = 0; j < sizes.length; j++) {
        single.times(inverses.get(j), direction, half);
        single.times(half, moments.get(j), answer);
        double size = length * sizes[j];
        for (int i = 0; i < sum.data.length; i++) {
          sum.data[i] += size * answer.data[i];
        }
      }
      return sum;
    };
  }

  /** A matrix over its norm, so that floats can hold it whatever the units of the data. */
  private static FMatrixRMaj unit(DMatrixRMaj matrix) {
    double scale = 1 / Matrices.norm(matrix);
    FMatrixRMaj unit = new FMatrixRMaj(matrix.numRows, matrix.numCols);
    for (int i = 0; i < unit.data.length; i++) {
      unit.data[i] = (float) (scale * matrix.data[i]);
    }
    return unit;
  }

  /** Turns the blocks' answer to a change into the system's, in which s has followed. */
  private DMatrixRMaj eliminate(DMatrixRMaj sum, DMatrixRMaj change) {
    DMatrixRMaj half = change.createLike();
    for (Eliminated column : eliminated) {
      double relief = Matrices.dot(column.coupling, change) / column.stiffness;
      Matrices.combine(1, sum, -relief, column.coupling, sum);
    }
    Matrices.combineWithTranspose(0.5, 0.5, sum, half);
    return half;
  }

  /** Jacobi's preconditioner: for each entry of T, one over its own curvature. */
  private DMatrixRMaj inverseDiagonal() {
    DMatrixRMaj own = new DMatrixRMaj(m, m);
    DMatrixRMaj term = own.createLike();
    for (BlockTerms block : blocks) {
      Matrices.multiplyEntries(block.inverse, block.moment, term);
      DMatrixRMaj across =
          Matrices.outer(Matrices.diagonal(block.inverse), Matrices.diagonal(block.moment));
      Matrices.combine(1, term, 1, across, term);
      Matrices.combine(1, own, 1, term, own);
    }
    DMatrixRMaj relief = own.createLike();
    for (Eliminated column : eliminated) {
      Matrices.multiplyEntries(column.coupling, column.coupling, term);
      Matrices.combine(1, relief, 2 / column.stiffness, term, relief);
    }
    DMatrixRMaj jacobi = own.createLike();
    for (int a = 0; a < m; a++) {
      for (int b = 0; b < m; b++) {
        double whole = (own.get(a, b) + own.get(b, a)) / 2;
        // Eliminating s may cancel all of it, to rounding.
        jacobi.set(a, b, (a == b ? 2 : 1) / Math.max(whole - relief.get(a, b), 1e-12 * whole));
      }
    }
    return jacobi;
  }
}
