package procrustes.internal.linalg;

import static procrustes.internal.linalg.VectorArithmetic.LANES;
import static procrustes.internal.linalg.VectorArithmetic.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The inner loops for a processor without fused multiply-adds. Their bits are the same from run to
 * run, but are not those of the other kernels, and depend on the vector width.
 */
final class VectorUnfusedArithmetic extends ScalarArithmetic {
  private static final int STRIP = Tile.stripLength(LANES);

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void multiply(Tile tile) {
    // The last vector overlaps the one before it, so those two go together.
    int last = (tile.c.columns - 1) / LANES;
    if (last == 2) {
      twoVectors(tile, 0, 0);
    }
    twoVectors(tile, Math.max(last - 1, 0), last);
  }

  private static void twoVectors(Tile t, int leftStrip, int rightStrip) {
    int left = leftStrip * LANES;
    int right = Math.min(rightStrip * LANES, t.c.columns - LANES);
    double[] start = (double[]) t.start.data;
    double[] a = (double[]) t.a.data;
    double[] b = (double[]) t.b;
    double[] c = (double[]) t.c.data;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, t.start.from + left);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, start, t.start.from + right);
    DoubleVector c10 =
        DoubleVector.fromArray(SPECIES, start, t.start.from + t.start.rowStride + left);
    DoubleVector c11 =
        DoubleVector.fromArray(SPECIES, start, t.start.from + t.start.rowStride + right);
    DoubleVector c20 =
        DoubleVector.fromArray(SPECIES, start, t.start.from + 2 * t.start.rowStride + left);
    DoubleVector c21 =
        DoubleVector.fromArray(SPECIES, start, t.start.from + 2 * t.start.rowStride + right);
    DoubleVector c30 =
        DoubleVector.fromArray(SPECIES, start, t.start.from + 3 * t.start.rowStride + left);
    DoubleVector c31 =
        DoubleVector.fromArray(SPECIES, start, t.start.from + 3 * t.start.rowStride + right);
    for (int k = 0; k < t.a.columns; k++) {
      int i = t.a.from + k * t.a.columnStride;
      int j = t.bFrom + k * LANES;
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, j + leftStrip * STRIP);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, j + rightStrip * STRIP);
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[i]);
      c00 = a0.mul(b0).add(c00);
      c01 = a0.mul(b1).add(c01);
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[i + t.a.rowStride]);
      c10 = a1.mul(b0).add(c10);
      c11 = a1.mul(b1).add(c11);
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[i + 2 * t.a.rowStride]);
      c20 = a2.mul(b0).add(c20);
      c21 = a2.mul(b1).add(c21);
      DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[i + 3 * t.a.rowStride]);
      c30 = a3.mul(b0).add(c30);
      c31 = a3.mul(b1).add(c31);
    }
    c00.intoArray(c, t.c.from + left);
    c01.intoArray(c, t.c.from + right);
    c10.intoArray(c, t.c.from + t.c.rowStride + left);
    c11.intoArray(c, t.c.from + t.c.rowStride + right);
    c20.intoArray(c, t.c.from + 2 * t.c.rowStride + left);
    c21.intoArray(c, t.c.from + 2 * t.c.rowStride + right);
    c30.intoArray(c, t.c.from + 3 * t.c.rowStride + left);
    c31.intoArray(c, t.c.from + 3 * t.c.rowStride + right);
  }

  @Override
  public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    int whole = length - length % (2 * LANES);
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    for (int i = 0; i < whole; i += 2 * LANES) {
      even =
          DoubleVector.fromArray(SPECIES, x, xFrom + i)
              .mul(DoubleVector.fromArray(SPECIES, y, yFrom + i))
              .add(even);
      odd =
          DoubleVector.fromArray(SPECIES, x, xFrom + i + LANES)
              .mul(DoubleVector.fromArray(SPECIES, y, yFrom + i + LANES))
              .add(odd);
    }
    double sum = Matrices.sum(even.add(odd).toArray());
    for (int i = whole; i < length; i++) {
      sum += x[xFrom + i] * y[yFrom + i];
    }
    return sum;
  }

  @Override
  public void addScaled(double scale, double[] x, int xFrom, double[] y, int yFrom, int length) {
    int whole = SPECIES.loopBound(length);
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector.fromArray(SPECIES, x, xFrom + i)
          .mul(scale)
          .add(DoubleVector.fromArray(SPECIES, y, yFrom + i))
          .intoArray(y, yFrom + i);
    }
    super.addScaled(scale, x, xFrom + whole, y, yFrom + whole, length - whole);
  }

  @Override
  public double reduce(Reduction pass, double[] s, int i, int from, int to) {
    int row = i * pass.v.length + from;
    addScaled(-pass.w[i], pass.v, from, s, row, to - from);
    addScaled(-pass.v[i], pass.w, from, s, row, to - from);
    addScaled(pass.next[i], s, row, pass.product, from, to - from);
    return dot(s, row, pass.next, from, to - from);
  }
}
