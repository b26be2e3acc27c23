package procrustes.internal.certify;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;

import procrustes.internal.linalg.factor.Svd;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.wopp.Expansion;
import procrustes.internal.wopp.Spectrum;

/**
 * What follows from H's least eigenvalues with no optimisation: the bound from minimising F's
 * quadratic and linear terms apart, and the gap that counts as a proof. Every computed quantity
 * enters at the unfavourable end of its rounding error.
 */
final class QuickBounds {
  private final GapTolerance allowance;
  private final double leastOfH;
  private final ProvenLowerBound split;
  private final ProvenLowerBound splitAmongRotations;

  /**
   * Takes n of H's least eigenvalues or more, ascending. Zeros will do where nothing is known.
   *
   * @param lower numbers that they are not below
   * @param computed what they came to before rounding was allowed for
   */
  QuickBounds(Rounding data, Expansion terms, double[] lower, double[] computed) {
    allowance = GapTolerance.of(data, lower, terms.right().lowerBounds());
    leastOfH = lower[0];
    // The quadratic term is least when H's smallest eigenvalues meet K's largest. The linear term
    // is at most the sum of M's singular values.
    int n = data.shape.n();
    double quadratic = 0;
    double unresolved = 0;
    double nuclear = 0;
    Svd svd = new Svd().decompose(terms.linear());
    for (int i = 0; i < n; i++) {
      double least = lower[i] * terms.right().lowerBound(n - 1 - i) / 2;
      quadratic += least;
      unresolved += computed[i] * terms.right().values()[n - 1 - i] / 2 - least;
      nuclear += svd.value(i);
    }
    double errorOfM = data.chainError * data.gain * data.normOfB;
    double errorOfValue = UNIT_ROUNDOFF * 2 * Spectrum.backwardError(data.shape.m()) * svd.value(0);
    double error =
        Math.sqrt(n) * errorOfM + n * errorOfValue + data.sumError * (quadratic + terms.constant());
    double value = quadratic - nuclear + terms.constant() - error;
    split = new ProvenLowerBound(BoundForm.SPLIT, value, error + unresolved);

    boolean reflected =
        data.shape.m() == n
            && Orientation.of(svd.u()) * Orientation.of(svd.v())
                != Orientation.of(terms.right().vectors());
    double doubt = errorOfM + errorOfValue;
    double loss = reflected ? 2 * Math.max(0, svd.value(n - 1) - doubt) : 0;
    splitAmongRotations =
        new ProvenLowerBound(BoundForm.SPLIT, value + loss, split.rounding() + 2 * doubt);
  }

  GapTolerance allowance() {
    return allowance;
  }

  /** The bound from minimising the terms apart, over every X or those of determinant +1. */
  ProvenLowerBound split(boolean amongRotations) {
    return amongRotations ? splitAmongRotations : split;
  }

  /** A number that H's least eigenvalue is not below. */
  double leastOfH() {
    return leastOfH;
  }
}
