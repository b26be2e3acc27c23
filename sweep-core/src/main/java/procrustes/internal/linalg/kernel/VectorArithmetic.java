package procrustes.internal.linalg.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.ejml.data.DMatrixRMaj;

/** The inner loops on the Vector API. Loaded by name, and only when the module is present. */
final class VectorArithmetic implements Arithmetic {
  /**
   * The one species of doubles. Once the JIT has seen a second, it puts the vectors of every loop
   * that it compiles on the heap, and they stay many times slower for the rest of the JVM's life.
   */
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > SUM_LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  /** A narrow machine covers the partial sums two vectors at a time, in one pass or more. */
  private static final boolean PAIRED = LANES < SUM_LANES;

  private static final int PASS_LANES = PAIRED ? 2 * LANES : LANES;

  private final TileLoops loops = new TileLoops(VectorTile.class, LANES, SPECIES.vectorBitSize());

  VectorArithmetic() {
    if (LANES < SUM_LANES) {
      loops.replaceWidest(new VectorFullTile(), VectorFullTile.ROWS);
    }
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public int rows(int columns) {
    return loops.rows(columns);
  }

  @Override
  public boolean readsInPlace() {
    return loops.readsInPlace();
  }

  @Override
  public void copyVectors(Object source, int from, int stride, Object target, int to, int count) {
    double[] x = (double[]) source;
    double[] y = (double[]) target;
    for (int k = 0; k < count; k++) {
      DoubleVector.fromArray(SPECIES, x, from + k * stride).intoArray(y, to + k * LANES);
    }
  }

  @Override
  public void multiply(Tile tile) {
    loops.multiply(tile);
  }

  @Override
  public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    int whole = length - length % SUM_LANES;
    double sum = 0;
    for (int lane = 0; lane < SUM_LANES && whole > 0; lane += PASS_LANES) {
      sum = addLanes(sum, x, xFrom + lane, y, yFrom + lane, whole);
    }
    for (int i = whole; i < length; i++) {
      sum = Math.fma(x[xFrom + i], y[yFrom + i], sum);
    }
    return sum;
  }

  private static double addLanes(
      double start, double[] x, int xFrom, double[] y, int yFrom, int length) {
    int unrolled = length - length % (4 * SUM_LANES);
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    DoubleVector t0 = s0;
    DoubleVector t1 = s0;
    DoubleVector t2 = s0;
    DoubleVector t3 = s0;
    for (int i = 0; i < unrolled; i += 4 * SUM_LANES) {
      int p = xFrom + i;
      int q = yFrom + i;
      s0 = DoubleVector.fromArray(SPECIES, x, p).fma(DoubleVector.fromArray(SPECIES, y, q), s0);
      s1 =
          DoubleVector.fromArray(SPECIES, x, p + SUM_LANES)
              .fma(DoubleVector.fromArray(SPECIES, y, q + SUM_LANES), s1);
      s2 =
          DoubleVector.fromArray(SPECIES, x, p + 2 * SUM_LANES)
              .fma(DoubleVector.fromArray(SPECIES, y, q + 2 * SUM_LANES), s2);
      s3 =
          DoubleVector.fromArray(SPECIES, x, p + 3 * SUM_LANES)
              .fma(DoubleVector.fromArray(SPECIES, y, q + 3 * SUM_LANES), s3);
      if (PAIRED) {
        p += LANES;
        q += LANES;
        t0 = DoubleVector.fromArray(SPECIES, x, p).fma(DoubleVector.fromArray(SPECIES, y, q), t0);
        t1 =
            DoubleVector.fromArray(SPECIES, x, p + SUM_LANES)
                .fma(DoubleVector.fromArray(SPECIES, y, q + SUM_LANES), t1);
        t2 =
            DoubleVector.fromArray(SPECIES, x, p + 2 * SUM_LANES)
                .fma(DoubleVector.fromArray(SPECIES, y, q + 2 * SUM_LANES), t2);
        t3 =
            DoubleVector.fromArray(SPECIES, x, p + 3 * SUM_LANES)
                .fma(DoubleVector.fromArray(SPECIES, y, q + 3 * SUM_LANES), t3);
      }
    }
    for (int i = unrolled; i < length; i += SUM_LANES) {
      int p = xFrom + i;
      int q = yFrom + i;
      s0 = DoubleVector.fromArray(SPECIES, x, p).fma(DoubleVector.fromArray(SPECIES, y, q), s0);
      if (PAIRED) {
        t0 =
            DoubleVector.fromArray(SPECIES, x, p + LANES)
                .fma(DoubleVector.fromArray(SPECIES, y, q + LANES), t0);
      }
    }
    // Not reduceLanes: its order is unspecified.
    DoubleVector sums = s0.add(s1).add(s2.add(s3));
    double sum = start + sums.lane(0);
    if (LANES > 1) {
      sum += sums.lane(1);
    }
    if (LANES > 2) {
      sum = sum + sums.lane(2) + sums.lane(3);
    }
    if (!PAIRED) {
      return sum + sums.lane(4) + sums.lane(5) + sums.lane(6) + sums.lane(7);
    }
    sums = t0.add(t1).add(t2.add(t3));
    sum += sums.lane(0);
    if (LANES > 1) {
      sum += sums.lane(1);
    }
    return LANES > 2 ? sum + sums.lane(2) + sums.lane(3) : sum;
  }

  @Override
  public void addScaled(double scale, double[] x, int xFrom, double[] y, int yFrom, int length) {
    DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
    int whole = SPECIES.loopBound(length);
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector.fromArray(SPECIES, x, xFrom + i)
          .fma(factor, DoubleVector.fromArray(SPECIES, y, yFrom + i))
          .intoArray(y, yFrom + i);
    }
    for (int i = whole; i < length; i++) {
      y[yFrom + i] = Math.fma(scale, x[xFrom + i], y[yFrom + i]);
    }
  }

  @Override
  public void addScaledExtended(
      double scale, double scaleLow, double[] high, double[] low, int from, int to, int length) {
    DoubleVector factor = DoubleVector.broadcast(SPECIES, scale);
    DoubleVector factorLow = DoubleVector.broadcast(SPECIES, scaleLow);
    int whole = SPECIES.loopBound(length);
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, high, from + i);
      DoubleVector y = DoubleVector.fromArray(SPECIES, high, to + i);
      DoubleVector product = factor.mul(x);
      DoubleVector error = factorLow.fma(x, factor.fma(x, product.neg()));
      error = factor.fma(DoubleVector.fromArray(SPECIES, low, from + i), error);
      DoubleVector sum = y.add(product);
      DoubleVector part = sum.sub(y);
      DoubleVector lost = y.sub(sum.sub(part)).add(product.sub(part));
      DoubleVector rest = DoubleVector.fromArray(SPECIES, low, to + i).add(lost.add(error));
      DoubleVector rounded = sum.add(rest);
      rounded.intoArray(high, to + i);
      rest.sub(rounded.sub(sum)).intoArray(low, to + i);
    }
    Arithmetic.super.addScaledExtended(
        scale, scaleLow, high, low, from + whole, to + whole, length - whole);
  }

  @Override
  public Substitution substitution(double multiplyAdds) {
    return new VectorSubstitution();
  }

  @Override
  public double combineAndSquare(
      double alpha, DMatrixRMaj a, double beta, DMatrixRMaj b, DMatrixRMaj c) {
    int length = c.getNumElements();
    return VectorPasses.suit(length)
        ? VectorPasses.combineAndSquare(alpha, a.data, beta, b.data, c.data, length)
        : Arithmetic.super.combineAndSquare(alpha, a, beta, b, c);
  }

  @Override
  public double gradientAndValue(
      DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj x, DMatrixRMaj d) {
    int length = d.getNumElements();
    return VectorPasses.suit(length)
        ? VectorPasses.gradientAndValue(a.data, b.data, c.data, x.data, d.data, length)
        : Arithmetic.super.gradientAndValue(a, b, c, x, d);
  }

  @Override
  public double reduce(Reduction pass, double[] s, int i, int from, int to) {
    double sum = 0;
    for (int lane = 0; lane < SUM_LANES; lane += LANES) {
      sum = reduceLanes(sum, pass, s, i, from + lane, to);
    }
    return sum;
  }

  private static double reduceLanes(
      double start, Reduction pass, double[] s, int i, int from, int to) {
    double[] v = pass.v;
    double[] w = pass.w;
    double[] next = pass.next;
    double[] product = pass.product;
    int row = i * v.length;
    DoubleVector vi = DoubleVector.broadcast(SPECIES, -v[i]);
    DoubleVector wi = DoubleVector.broadcast(SPECIES, -w[i]);
    DoubleVector nexti = DoubleVector.broadcast(SPECIES, next[i]);
    DoubleVector sums = DoubleVector.zero(SPECIES);
    for (int j = from; j < to; j += SUM_LANES) {
      DoubleVector entry = DoubleVector.fromArray(SPECIES, s, row + j);
      entry = DoubleVector.fromArray(SPECIES, v, j).fma(wi, entry);
      entry = DoubleVector.fromArray(SPECIES, w, j).fma(vi, entry);
      entry.intoArray(s, row + j);
      entry.fma(nexti, DoubleVector.fromArray(SPECIES, product, j)).intoArray(product, j);
      sums = entry.fma(DoubleVector.fromArray(SPECIES, next, j), sums);
    }
    // As in addLanes. A shared helper might not be inlined, and would then box the vector.
    double sum = start + sums.lane(0);
    if (LANES > 1) {
      sum += sums.lane(1);
    }
    if (LANES > 2) {
      sum = sum + sums.lane(2) + sums.lane(3);
    }
    if (LANES > 4) {
      sum = sum + sums.lane(4) + sums.lane(5) + sums.lane(6) + sums.lane(7);
    }
    return sum;
  }

  @Override
  public void accumulate(Differences differences, int length) {
    for (int lane = 0; lane < SUM_LANES; lane += PASS_LANES) {
      accumulateLanes(differences, lane, length);
    }
  }

  private static void accumulateLanes(Differences d, int lane, int length) {
    DoubleVector ss = DoubleVector.zero(SPECIES);
    DoubleVector sy = ss;
    DoubleVector yy = ss;
    DoubleVector ss2 = ss;
    DoubleVector sy2 = ss;
    DoubleVector yy2 = ss;
    for (int i = lane; i < length; i += SUM_LANES) {
      DoubleVector s =
          DoubleVector.fromArray(SPECIES, d.nextX, i).sub(DoubleVector.fromArray(SPECIES, d.x, i));
      DoubleVector y =
          DoubleVector.fromArray(SPECIES, d.nextG, i).sub(DoubleVector.fromArray(SPECIES, d.g, i));
      ss = s.fma(s, ss);
      sy = s.fma(y, sy);
      yy = y.fma(y, yy);
      if (PAIRED) {
        int j = i + LANES;
        s =
            DoubleVector.fromArray(SPECIES, d.nextX, j)
                .sub(DoubleVector.fromArray(SPECIES, d.x, j));
        y =
            DoubleVector.fromArray(SPECIES, d.nextG, j)
                .sub(DoubleVector.fromArray(SPECIES, d.g, j));
        ss2 = s.fma(s, ss2);
        sy2 = s.fma(y, sy2);
        yy2 = y.fma(y, yy2);
      }
    }
    ss.intoArray(d.sums, lane);
    sy.intoArray(d.sums, SUM_LANES + lane);
    yy.intoArray(d.sums, 2 * SUM_LANES + lane);
    if (PAIRED) {
      ss2.intoArray(d.sums, lane + LANES);
      sy2.intoArray(d.sums, SUM_LANES + lane + LANES);
      yy2.intoArray(d.sums, 2 * SUM_LANES + lane + LANES);
    }
  }
}
