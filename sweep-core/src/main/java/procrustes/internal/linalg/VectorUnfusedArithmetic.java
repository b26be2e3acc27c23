package procrustes.internal.linalg;

import static procrustes.internal.linalg.VectorArithmetic.LANES;
import static procrustes.internal.linalg.VectorArithmetic.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The inner loops for a processor without fused multiply-adds. Their bits are the same from run to
 * run, but are not those of the other kernels, and depend on the vector width.
 */
final class VectorUnfusedArithmetic extends ScalarArithmetic {
  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void multiply(Tile tile) {
    int edge = tile.columns - LANES;
    // The last vector overlaps the one before it, so those two go together.
    if (tile.columns > 2 * LANES) {
      twoVectors(tile, 0, 0);
    }
    twoVectors(tile, tile.columns > 2 * LANES ? LANES : 0, edge);
  }

  private static void twoVectors(Tile t, int left, int right) {
    double[] start = (double[]) t.start;
    double[] a = (double[]) t.a;
    double[] b = (double[]) t.b;
    double[] c = (double[]) t.c;
    int row3 = t.rows - 1;
    int row2 = Math.min(2, row3);
    int row1 = Math.min(1, row3);
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, t.startFrom + left);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, start, t.startFrom + right);
    DoubleVector c10 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride + left);
    DoubleVector c11 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride + right);
    DoubleVector c20 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride + left);
    DoubleVector c21 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride + right);
    DoubleVector c30 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride + left);
    DoubleVector c31 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride + right);
    for (int k = 0; k < t.depth; k++) {
      int i = t.aFrom + k * t.aDepthStride;
      int j = t.bFrom + k * t.bStride;
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, j + left);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, j + right);
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[i]);
      c00 = a0.mul(b0).add(c00);
      c01 = a0.mul(b1).add(c01);
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[i + row1 * t.aRowStride]);
      c10 = a1.mul(b0).add(c10);
      c11 = a1.mul(b1).add(c11);
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[i + row2 * t.aRowStride]);
      c20 = a2.mul(b0).add(c20);
      c21 = a2.mul(b1).add(c21);
      DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[i + row3 * t.aRowStride]);
      c30 = a3.mul(b0).add(c30);
      c31 = a3.mul(b1).add(c31);
    }
    c00.intoArray(c, t.cFrom + left);
    c01.intoArray(c, t.cFrom + right);
    c10.intoArray(c, t.cFrom + row1 * t.cStride + left);
    c11.intoArray(c, t.cFrom + row1 * t.cStride + right);
    c20.intoArray(c, t.cFrom + row2 * t.cStride + left);
    c21.intoArray(c, t.cFrom + row2 * t.cStride + right);
    c30.intoArray(c, t.cFrom + row3 * t.cStride + left);
    c31.intoArray(c, t.cFrom + row3 * t.cStride + right);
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
