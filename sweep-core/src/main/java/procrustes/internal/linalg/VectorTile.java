package procrustes.internal.linalg;

import static procrustes.internal.linalg.VectorArithmetic.LANES;
import static procrustes.internal.linalg.VectorArithmetic.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;

/**
 * The loop over one register tile, as a template that {@link TileLoops} copies for each shape. The
 * JIT sees a copy's shape as constants, and drops the rows and vectors that it lacks.
 *
 * <p>It is spelled out because the JIT keeps a vector in a register only while it is a local
 * variable: arrays of vectors, or a helper that is not inlined, put each one on the heap.
 *
 * <p>Every index is computed from k, by a power of two where it can be. That lets JDK 17 lift the
 * range checks out of the loop and keep the addresses in registers. With running indices, or a
 * field read in the loop, it often compiles code that is half as fast.
 */
final class VectorTile implements TileLoops.Loop {
  private static final TileLoops.Shape SHAPE = TileLoops.shapeOf(MethodHandles.lookup());
  private static final int ROWS = SHAPE.rows();
  private static final boolean THIRD_VECTOR = SHAPE.vectors() == 3;
  private static final boolean TRANSPOSED = SHAPE.transposed();
  private static final int STRIP = Tile.stripLength(LANES);
  private static final DoubleVector UNUSED = DoubleVector.zero(SPECIES);

  @Override
  public void multiply(Tile t) {
    int third = t.start.columns - LANES;
    int second = THIRD_VECTOR ? LANES : third;
    double[] start = (double[]) t.start.data;
    int at = t.start.from;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, at);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, start, at + second);
    DoubleVector c02 = THIRD_VECTOR ? DoubleVector.fromArray(SPECIES, start, at + third) : UNUSED;
    at += t.start.rowStride;
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, start, at);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, start, at + second);
    DoubleVector c12 = THIRD_VECTOR ? DoubleVector.fromArray(SPECIES, start, at + third) : UNUSED;
    at += t.start.rowStride;
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, start, at);
    DoubleVector c21 = DoubleVector.fromArray(SPECIES, start, at + second);
    DoubleVector c22 = THIRD_VECTOR ? DoubleVector.fromArray(SPECIES, start, at + third) : UNUSED;
    at += t.start.rowStride;
    DoubleVector c30 = ROWS > 3 ? DoubleVector.fromArray(SPECIES, start, at) : UNUSED;
    DoubleVector c31 = ROWS > 3 ? DoubleVector.fromArray(SPECIES, start, at + second) : UNUSED;
    DoubleVector c32 =
        ROWS > 3 && THIRD_VECTOR ? DoubleVector.fromArray(SPECIES, start, at + third) : UNUSED;
    at += t.start.rowStride;
    DoubleVector c40 = ROWS > 4 ? DoubleVector.fromArray(SPECIES, start, at) : UNUSED;
    DoubleVector c41 = ROWS > 4 ? DoubleVector.fromArray(SPECIES, start, at + second) : UNUSED;
    DoubleVector c42 =
        ROWS > 4 && THIRD_VECTOR ? DoubleVector.fromArray(SPECIES, start, at + third) : UNUSED;
    at += t.start.rowStride;
    DoubleVector c50 = ROWS > 5 ? DoubleVector.fromArray(SPECIES, start, at) : UNUSED;
    DoubleVector c51 = ROWS > 5 ? DoubleVector.fromArray(SPECIES, start, at + second) : UNUSED;
    DoubleVector c52 =
        ROWS > 5 && THIRD_VECTOR ? DoubleVector.fromArray(SPECIES, start, at + third) : UNUSED;

    double[] a = (double[]) t.a.data;
    double[] b = (double[]) t.b;
    int first = t.bFrom / LANES;
    int end = first + t.a.columns;
    int stride = TRANSPOSED ? t.a.columnStride : 1;
    int origin = TRANSPOSED ? t.a.from - first * stride : 0;
    int row0 = TRANSPOSED ? 0 : t.a.from - first;
    int row1 = TRANSPOSED ? 1 : row0 + t.a.rowStride;
    int row2 = TRANSPOSED ? 2 : row1 + t.a.rowStride;
    int row3 = TRANSPOSED ? 3 : row2 + t.a.rowStride;
    int row4 = TRANSPOSED ? 4 : row3 + t.a.rowStride;
    int row5 = TRANSPOSED ? 5 : row4 + t.a.rowStride;
    for (int k = first; k < end; k++) {
      int i = origin + k * stride;
      int j = k * LANES;
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, j);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, j + STRIP);
      DoubleVector b2 = THIRD_VECTOR ? DoubleVector.fromArray(SPECIES, b, j + 2 * STRIP) : UNUSED;
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[i + row0]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      c02 = THIRD_VECTOR ? a0.fma(b2, c02) : UNUSED;
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[i + row1]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      c12 = THIRD_VECTOR ? a1.fma(b2, c12) : UNUSED;
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[i + row2]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      c22 = THIRD_VECTOR ? a2.fma(b2, c22) : UNUSED;
      if (ROWS > 3) {
        DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[i + row3]);
        c30 = a3.fma(b0, c30);
        c31 = a3.fma(b1, c31);
        c32 = THIRD_VECTOR ? a3.fma(b2, c32) : UNUSED;
      }
      if (ROWS > 4) {
        DoubleVector a4 = DoubleVector.broadcast(SPECIES, a[i + row4]);
        c40 = a4.fma(b0, c40);
        c41 = a4.fma(b1, c41);
        c42 = THIRD_VECTOR ? a4.fma(b2, c42) : UNUSED;
      }
      if (ROWS > 5) {
        DoubleVector a5 = DoubleVector.broadcast(SPECIES, a[i + row5]);
        c50 = a5.fma(b0, c50);
        c51 = a5.fma(b1, c51);
        c52 = THIRD_VECTOR ? a5.fma(b2, c52) : UNUSED;
      }
    }

    // Reading the width afresh leaves its register to the loop. The first vector is stored last,
    // over the second if the tile has only one.
    third = t.c.columns - LANES;
    second = THIRD_VECTOR ? LANES : third;
    double[] c = (double[]) t.c.data;
    at = t.c.from;
    if (THIRD_VECTOR) {
      c02.intoArray(c, at + third);
    }
    c01.intoArray(c, at + second);
    c00.intoArray(c, at);
    at += t.c.rowStride;
    if (THIRD_VECTOR) {
      c12.intoArray(c, at + third);
    }
    c11.intoArray(c, at + second);
    c10.intoArray(c, at);
    at += t.c.rowStride;
    if (THIRD_VECTOR) {
      c22.intoArray(c, at + third);
    }
    c21.intoArray(c, at + second);
    c20.intoArray(c, at);
    if (ROWS > 3) {
      at += t.c.rowStride;
      if (THIRD_VECTOR) {
        c32.intoArray(c, at + third);
      }
      c31.intoArray(c, at + second);
      c30.intoArray(c, at);
    }
    if (ROWS > 4) {
      at += t.c.rowStride;
      if (THIRD_VECTOR) {
        c42.intoArray(c, at + third);
      }
      c41.intoArray(c, at + second);
      c40.intoArray(c, at);
    }
    if (ROWS > 5) {
      at += t.c.rowStride;
      if (THIRD_VECTOR) {
        c52.intoArray(c, at + third);
      }
      c51.intoArray(c, at + second);
      c50.intoArray(c, at);
    }
  }
}
