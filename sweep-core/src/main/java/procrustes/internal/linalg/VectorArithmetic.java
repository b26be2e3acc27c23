package procrustes.internal.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The inner loops on the Vector API. Loaded by name, and only when the module is present. */
final class VectorArithmetic implements Arithmetic {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > SUM_LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private final TileLoops loops = new TileLoops(VectorTile.class, LANES, SPECIES.vectorBitSize());

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public int rows(int columns) {
    return loops.rows(columns);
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
    // A narrow machine covers the SUM_LANES partial sums in several passes.
    for (int lane = 0; lane < SUM_LANES && whole > 0; lane += LANES) {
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
    }
    for (int i = unrolled; i < length; i += SUM_LANES) {
      s0 =
          DoubleVector.fromArray(SPECIES, x, xFrom + i)
              .fma(DoubleVector.fromArray(SPECIES, y, yFrom + i), s0);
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
    if (LANES > 4) {
      sum = sum + sums.lane(4) + sums.lane(5) + sums.lane(6) + sums.lane(7);
    }
    return sum;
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
    for (int lane = 0; lane < SUM_LANES; lane += LANES) {
      accumulateLanes(differences, lane, length);
    }
  }

  private static void accumulateLanes(Differences d, int lane, int length) {
    DoubleVector ss = DoubleVector.zero(SPECIES);
    DoubleVector sy = ss;
    DoubleVector yy = ss;
    for (int i = lane; i < length; i += SUM_LANES) {
      DoubleVector s =
          DoubleVector.fromArray(SPECIES, d.nextX, i).sub(DoubleVector.fromArray(SPECIES, d.x, i));
      DoubleVector y =
          DoubleVector.fromArray(SPECIES, d.nextG, i).sub(DoubleVector.fromArray(SPECIES, d.g, i));
      ss = s.fma(s, ss);
      sy = s.fma(y, sy);
      yy = y.fma(y, yy);
    }
    ss.intoArray(d.sums, lane);
    sy.intoArray(d.sums, SUM_LANES + lane);
    yy.intoArray(d.sums, 2 * SUM_LANES + lane);
  }
}
