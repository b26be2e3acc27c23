package procrustes.internal.linalg.kernel;

import static procrustes.internal.linalg.kernel.VectorArithmetic.LANES;
import static procrustes.internal.linalg.kernel.VectorArithmetic.SPECIES;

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
  public int rows(int columns) {
    return 3;
  }

  /** One loop serves every width: a tile of fewer than three vectors computes its last again. */
  @Override
  public void multiply(Tile t) {
    int third = t.c.columns - LANES;
    int second = Math.min(LANES, third);
    double[] start = (double[]) t.start.data;
    int at = t.start.from;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, at);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, start, at + second);
    DoubleVector c02 = DoubleVector.fromArray(SPECIES, start, at + third);
    at += t.start.rowStride;
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, start, at);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, start, at + second);
    DoubleVector c12 = DoubleVector.fromArray(SPECIES, start, at + third);
    at += t.start.rowStride;
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, start, at);
    DoubleVector c21 = DoubleVector.fromArray(SPECIES, start, at + second);
    DoubleVector c22 = DoubleVector.fromArray(SPECIES, start, at + third);

    double[] a = (double[]) t.a.data;
    double[] b = (double[]) t.b;
    int lastStrip = (t.c.columns - 1) / LANES * STRIP;
    int nextStrip = Math.min(STRIP, lastStrip);
    int stride = t.a.columnStride;
    int row = t.a.rowStride;
    int end = t.bFrom + t.a.columns * LANES;
    for (int i = t.a.from, j = t.bFrom; j < end; i += stride, j += LANES) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, j);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, j + nextStrip);
      DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, j + lastStrip);
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[i]);
      c00 = a0.mul(b0).add(c00);
      c01 = a0.mul(b1).add(c01);
      c02 = a0.mul(b2).add(c02);
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[i + row]);
      c10 = a1.mul(b0).add(c10);
      c11 = a1.mul(b1).add(c11);
      c12 = a1.mul(b2).add(c12);
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[i + 2 * row]);
      c20 = a2.mul(b0).add(c20);
      c21 = a2.mul(b1).add(c21);
      c22 = a2.mul(b2).add(c22);
    }

    double[] c = (double[]) t.c.data;
    at = t.c.from;
    c00.intoArray(c, at);
    c01.intoArray(c, at + second);
    c02.intoArray(c, at + third);
    at += t.c.rowStride;
    c10.intoArray(c, at);
    c11.intoArray(c, at + second);
    c12.intoArray(c, at + third);
    at += t.c.rowStride;
    c20.intoArray(c, at);
    c21.intoArray(c, at + second);
    c22.intoArray(c, at + third);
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
