package procrustes.internal.linalg.kernel;

import static procrustes.internal.linalg.kernel.VectorArithmetic.LANES;
import static procrustes.internal.linalg.kernel.VectorArithmetic.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * A tile of four rows by three vectors, for processors with 16 vector registers. Its twelve sums
 * hide the latency of a multiply-add, which the nine of a {@link VectorTile} barely do.
 *
 * <p>That leaves one register for A, but the JIT loads all that it can before it multiplies. So
 * each row has an index of its own, whose stride the JIT does not know: its range check stays in
 * the loop, and holds the load back until the row before is done.
 */
final class VectorFullTile implements TileLoops.Loop {
  static final int ROWS = 4;
  private static final int STRIP = Tile.stripLength(LANES);

  @Override
  public void multiply(Tile t) {
    int third = t.start.columns - LANES;
    double[] start = (double[]) t.start.data;
    int at = t.start.from;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, at);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, start, at + LANES);
    DoubleVector c02 = DoubleVector.fromArray(SPECIES, start, at + third);
    at += t.start.rowStride;
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, start, at);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, start, at + LANES);
    DoubleVector c12 = DoubleVector.fromArray(SPECIES, start, at + third);
    at += t.start.rowStride;
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, start, at);
    DoubleVector c21 = DoubleVector.fromArray(SPECIES, start, at + LANES);
    DoubleVector c22 = DoubleVector.fromArray(SPECIES, start, at + third);
    at += t.start.rowStride;
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, start, at);
    DoubleVector c31 = DoubleVector.fromArray(SPECIES, start, at + LANES);
    DoubleVector c32 = DoubleVector.fromArray(SPECIES, start, at + third);

    double[] a = (double[]) t.a.data;
    double[] b = (double[]) t.b;
    int stride = t.a.columnStride;
    int i0 = t.a.from - stride;
    int i1 = i0 + t.a.rowStride;
    int i2 = i1 + t.a.rowStride;
    int i3 = i2 + t.a.rowStride;
    int end = t.bFrom + t.a.columns * LANES;
    for (int j = t.bFrom; j < end; j += LANES) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, j);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, j + STRIP);
      DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, j + 2 * STRIP);
      i0 += stride;
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[i0]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      c02 = a0.fma(b2, c02);
      i1 += stride;
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[i1]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      c12 = a1.fma(b2, c12);
      i2 += stride;
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[i2]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      c22 = a2.fma(b2, c22);
      i3 += stride;
      DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[i3]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
      c32 = a3.fma(b2, c32);
    }

    third = t.c.columns - LANES;
    double[] c = (double[]) t.c.data;
    at = t.c.from;
    c00.intoArray(c, at);
    c01.intoArray(c, at + LANES);
    c02.intoArray(c, at + third);
    at += t.c.rowStride;
    c10.intoArray(c, at);
    c11.intoArray(c, at + LANES);
    c12.intoArray(c, at + third);
    at += t.c.rowStride;
    c20.intoArray(c, at);
    c21.intoArray(c, at + LANES);
    c22.intoArray(c, at + third);
    at += t.c.rowStride;
    c30.intoArray(c, at);
    c31.intoArray(c, at + LANES);
    c32.intoArray(c, at + third);
  }
}
