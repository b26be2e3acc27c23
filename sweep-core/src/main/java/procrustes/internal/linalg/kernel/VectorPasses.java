package procrustes.internal.linalg.kernel;

import static procrustes.internal.linalg.kernel.Arithmetic.SUM_LANES;
import static procrustes.internal.linalg.kernel.VectorArithmetic.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The passes of {@link Arithmetic} that sum what they compute, in one sweep of memory. The four
 * accumulators of a dot product take turns, so the sums have that product's bits. That needs all
 * its lanes in one vector.
 */
final class VectorPasses {
  private static final int GROUP = 4 * SUM_LANES;

  /** In a shorter pass, adding up the accumulators costs more than the sweep that is saved. */
  private static final int SHORTEST = 8 * GROUP;

  private VectorPasses() {}

  static boolean suit(int length) {
    return VectorArithmetic.LANES == SUM_LANES && length >= SHORTEST;
  }

  static double combineAndSquare(
      double alpha, double[] x, double beta, double[] y, double[] z, int length) {
    int grouped = length - length % GROUP;
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    for (int i = 0; i < grouped; i += SUM_LANES) {
      DoubleVector entry =
          DoubleVector.fromArray(SPECIES, x, i)
              .mul(alpha)
              .add(DoubleVector.fromArray(SPECIES, y, i).mul(beta));
      entry.intoArray(z, i);
      DoubleVector next = entry.fma(entry, s0);
      s0 = s1;
      s1 = s2;
      s2 = s3;
      s3 = next;
    }
    double[] sums = (double[]) Arithmetic.STRIPS.atLeast(GROUP);
    s0.intoArray(sums, 0);
    s1.intoArray(sums, SUM_LANES);
    s2.intoArray(sums, 2 * SUM_LANES);
    s3.intoArray(sums, 3 * SUM_LANES);
    for (int i = grouped; i < length; i++) {
      z[i] = alpha * x[i] + beta * y[i];
    }
    return finish(sums, 0, z, z, length);
  }

  static double gradientAndValue(
      double[] a, double[] b, double[] c, double[] x, double[] d, int length) {
    int grouped = length - length % GROUP;
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    DoubleVector t0 = s0;
    DoubleVector t1 = s0;
    DoubleVector t2 = s0;
    DoubleVector t3 = s0;
    for (int i = 0; i < grouped; i += SUM_LANES) {
      DoubleVector point = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector offset = DoubleVector.fromArray(SPECIES, c, i);
      DoubleVector entry =
          DoubleVector.fromArray(SPECIES, a, i)
              .mul(DoubleVector.fromArray(SPECIES, b, i))
              .sub(offset);
      entry.intoArray(d, i);
      DoubleVector next = point.fma(entry, s0);
      s0 = s1;
      s1 = s2;
      s2 = s3;
      s3 = next;
      next = point.fma(offset, t0);
      t0 = t1;
      t1 = t2;
      t2 = t3;
      t3 = next;
    }
    double[] sums = (double[]) Arithmetic.STRIPS.atLeast(2 * GROUP);
    s0.intoArray(sums, 0);
    s1.intoArray(sums, SUM_LANES);
    s2.intoArray(sums, 2 * SUM_LANES);
    s3.intoArray(sums, 3 * SUM_LANES);
    t0.intoArray(sums, GROUP);
    t1.intoArray(sums, GROUP + SUM_LANES);
    t2.intoArray(sums, GROUP + 2 * SUM_LANES);
    t3.intoArray(sums, GROUP + 3 * SUM_LANES);
    for (int i = grouped; i < length; i++) {
      d[i] = a[i] * b[i] - c[i];
    }
    return finish(sums, 0, x, d, length) - finish(sums, GROUP, x, c, length);
  }

  /** Ends ⟨x, y⟩, whose whole groups are in the partial sums. */
  private static double finish(double[] sums, int from, double[] x, double[] y, int length) {
    int whole = length - length % SUM_LANES;
    for (int i = length - length % GROUP; i < whole; i++) {
      int lane = from + i % SUM_LANES;
      sums[lane] = Math.fma(x[i], y[i], sums[lane]);
    }
    double sum = 0;
    for (int lane = from; lane < from + SUM_LANES; lane++) {
      sum +=
          (sums[lane] + sums[lane + SUM_LANES])
              + (sums[lane + 2 * SUM_LANES] + sums[lane + 3 * SUM_LANES]);
    }
    for (int i = whole; i < length; i++) {
      sum = Math.fma(x[i], y[i], sum);
    }
    return sum;
  }
}
