package procrustes;

import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import procrustes.internal.align.Permutations;
import procrustes.internal.align.PointFit;
import procrustes.internal.family.PointSets;
import procrustes.internal.wopp.ProcrustesData;

/**
 * Aligns one set of points with another. For the rows aᵢ of A and bᵢ of B it minimises ½ Σ
 * wᵢ‖s·aᵢXC + t − bᵢ‖² over X with orthonormal columns and, on request, over s ≥ 0 and t.
 *
 * <pre>{@code
 * AlignmentResult fit = Alignment.of(a, b).withTranslation().withScale().solve();
 * DMatrixRMaj mapped = fit.apply(otherPoints);
 * }</pre>
 *
 * <p>Each {@code with} method returns a changed copy. The matrices are neither copied nor changed.
 */
public final class Alignment {
  private final DMatrix a;
  private final DMatrixRMaj b;
  private final @Nullable DMatrixRMaj c;
  private final double @Nullable [] weights;
  private final boolean translation;
  private final boolean scale;

  private Alignment(
      DMatrix a,
      DMatrixRMaj b,
      @Nullable DMatrixRMaj c,
      double @Nullable [] weights,
      boolean translation,
      boolean scale) {
    this.a = a;
    this.b = b;
    this.c = c;
    this.weights = weights;
    this.translation = translation;
    this.scale = scale;
  }

  /**
   * Starts with s = 1, t = 0, C = I and weights of 1.
   *
   * @param a the points to move, as p rows; a {@code DMatrixRMaj} or a {@code DMatrixSparseCSC}
   * @param b where they should go, as p rows of at most as many columns
   * @return the alignment, not yet solved
   */
  public static Alignment of(DMatrix a, DMatrixRMaj b) {
    return new Alignment(supported(a), b, null, null, false, false);
  }

  /** {@return a copy that fits t too, by centring both sets on their weighted means} */
  public Alignment withTranslation() {
    return new Alignment(a, b, c, weights, true, scale);
  }

  /** {@return a copy that fits s too} */
  public Alignment withScale() {
    return new Alignment(a, b, c, weights, translation, true);
  }

  /**
   * Weights the points.
   *
   * @param weights one for each row, at least 0; they are copied
   * @return the changed copy
   */
  public Alignment withWeights(double... weights) {
    return new Alignment(a, b, c, weights.clone(), translation, scale);
  }

  /**
   * Puts a fixed matrix after X.
   *
   * @param c n×q, where B has q columns
   * @return the changed copy
   */
  public Alignment withC(DMatrixRMaj c) {
    return new Alignment(a, b, c, weights, translation, scale);
  }

  /** {@return the best alignment found, in which X may be a reflection} */
  public AlignmentResult solve() {
    return solve(Options.defaults());
  }

  /**
   * Solves as {@link Procrustes#solve(DMatrix, DMatrixRMaj, DMatrixRMaj, Options)} does.
   *
   * @param options the method and its settings; {@link Options#withRotation} bars reflections
   * @return the result, converged or not
   */
  public AlignmentResult solve(Options options) {
    return new AlignmentResult(PointFit.of(options.request(), points(), scale));
  }

  /**
   * Tests whether the sets agree more than by chance, as PROTEST does, by shuffling the rows of B.
   *
   * @param permutations how many orders to try, such as 999
   * @param options as for {@link #solve(Options)}; the seed picks the orders
   * @return (1 + the orders that fit at least as well)/(permutations + 1); NaN if interrupted
   */
  public double pValue(int permutations, Options options) {
    return Permutations.pValue(options.request(), points(), scale, permutations);
  }

  private PointSets points() {
    return PointSets.of(ProcrustesData.withDefaults(a, b, c, null), weights, translation);
  }

  static DMatrix supported(DMatrix points) {
    if (!(points instanceof DMatrixRMaj || points instanceof DMatrixSparseCSC)) {
      throw new BadInputException("the points must be a DMatrixRMaj or a DMatrixSparseCSC");
    }
    return points;
  }
}
