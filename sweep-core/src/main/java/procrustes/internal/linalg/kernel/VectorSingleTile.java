package procrustes.internal.linalg.kernel;

import static procrustes.internal.linalg.kernel.VectorSingleArithmetic.LANES;
import static procrustes.internal.linalg.kernel.VectorSingleArithmetic.SPECIES;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;

/** {@link VectorTile} in single precision. The Vector API has no fast type that covers both. */
final class VectorSingleTile implements TileLoops.Loop {
  private static final TileLoops.TileShape SHAPE = TileLoops.shapeOf(MethodHandles.lookup());
  private static final int ROWS = SHAPE.rows();
  private static final boolean SECOND = SHAPE.vectors() > 1;
  private static final boolean THIRD = SHAPE.vectors() > 2;
  private static final boolean TRANSPOSED = SHAPE.layout() != TileLoops.Layout.BY_ROWS;
  private static final boolean IN_PLACE = SHAPE.layout() == TileLoops.Layout.IN_PLACE;
  private static final int STRIP = Tile.stripLength(LANES);
  private static final FloatVector UNUSED = FloatVector.zero(SPECIES);

  @Override
  public void multiply(Tile t) {
    int third = t.start.columns - LANES;
    int second = THIRD ? LANES : third;
    float[] start = (float[]) t.start.data;
    int at = t.start.from;
    FloatVector c00 = FloatVector.fromArray(SPECIES, start, at);
    FloatVector c01 = SECOND ? FloatVector.fromArray(SPECIES, start, at + second) : UNUSED;
    FloatVector c02 = THIRD ? FloatVector.fromArray(SPECIES, start, at + third) : UNUSED;
    at += t.start.rowStride;
    FloatVector c10 = FloatVector.fromArray(SPECIES, start, at);
    FloatVector c11 = SECOND ? FloatVector.fromArray(SPECIES, start, at + second) : UNUSED;
    FloatVector c12 = THIRD ? FloatVector.fromArray(SPECIES, start, at + third) : UNUSED;
    at += t.start.rowStride;
    FloatVector c20 = FloatVector.fromArray(SPECIES, start, at);
    FloatVector c21 = SECOND ? FloatVector.fromArray(SPECIES, start, at + second) : UNUSED;
    FloatVector c22 = THIRD ? FloatVector.fromArray(SPECIES, start, at + third) : UNUSED;
    at += t.start.rowStride;
    FloatVector c30 = ROWS > 3 ? FloatVector.fromArray(SPECIES, start, at) : UNUSED;
    FloatVector c31 =
        ROWS > 3 && SECOND ? FloatVector.fromArray(SPECIES, start, at + second) : UNUSED;
    FloatVector c32 =
        ROWS > 3 && THIRD ? FloatVector.fromArray(SPECIES, start, at + third) : UNUSED;
    at += t.start.rowStride;
    FloatVector c40 = ROWS > 4 ? FloatVector.fromArray(SPECIES, start, at) : UNUSED;
    FloatVector c41 =
        ROWS > 4 && SECOND ? FloatVector.fromArray(SPECIES, start, at + second) : UNUSED;
    FloatVector c42 =
        ROWS > 4 && THIRD ? FloatVector.fromArray(SPECIES, start, at + third) : UNUSED;
    at += t.start.rowStride;
    FloatVector c50 = ROWS > 5 ? FloatVector.fromArray(SPECIES, start, at) : UNUSED;
    FloatVector c51 =
        ROWS > 5 && SECOND ? FloatVector.fromArray(SPECIES, start, at + second) : UNUSED;
    FloatVector c52 =
        ROWS > 5 && THIRD ? FloatVector.fromArray(SPECIES, start, at + third) : UNUSED;

    float[] a = (float[]) t.a.data;
    float[] b = (float[]) t.b;
    int i = t.a.from;
    int k = IN_PLACE ? 0 : TRANSPOSED ? t.bFrom / LANES : i;
    int end = k + t.a.columns;
    int stride = TRANSPOSED ? t.a.columnStride : 1;
    int row1 = TRANSPOSED ? 1 : t.a.rowStride;
    int row2 = row1 + row1;
    int row3 = row2 + row1;
    int row4 = row3 + row1;
    int row5 = row4 + row1;
    int toB = IN_PLACE ? t.bFrom - i : TRANSPOSED ? 0 : t.bFrom / LANES - k;
    do {
      int j = IN_PLACE ? i + toB : (k + toB) * LANES;
      FloatVector b0 = FloatVector.fromArray(SPECIES, b, j);
      FloatVector b1 =
          SECOND ? FloatVector.fromArray(SPECIES, b, j + (IN_PLACE ? second : STRIP)) : UNUSED;
      FloatVector b2 =
          THIRD ? FloatVector.fromArray(SPECIES, b, j + (IN_PLACE ? third : 2 * STRIP)) : UNUSED;
      FloatVector a0 = FloatVector.broadcast(SPECIES, a[i]);
      c00 = a0.fma(b0, c00);
      c01 = SECOND ? a0.fma(b1, c01) : UNUSED;
      c02 = THIRD ? a0.fma(b2, c02) : UNUSED;
      FloatVector a1 = FloatVector.broadcast(SPECIES, a[i + row1]);
      c10 = a1.fma(b0, c10);
      c11 = SECOND ? a1.fma(b1, c11) : UNUSED;
      c12 = THIRD ? a1.fma(b2, c12) : UNUSED;
      FloatVector a2 = FloatVector.broadcast(SPECIES, a[i + row2]);
      c20 = a2.fma(b0, c20);
      c21 = SECOND ? a2.fma(b1, c21) : UNUSED;
      c22 = THIRD ? a2.fma(b2, c22) : UNUSED;
      if (ROWS > 3) {
        FloatVector a3 = FloatVector.broadcast(SPECIES, a[i + row3]);
        c30 = a3.fma(b0, c30);
        c31 = SECOND ? a3.fma(b1, c31) : UNUSED;
        c32 = THIRD ? a3.fma(b2, c32) : UNUSED;
      }
      if (ROWS > 4) {
        FloatVector a4 = FloatVector.broadcast(SPECIES, a[i + row4]);
        c40 = a4.fma(b0, c40);
        c41 = SECOND ? a4.fma(b1, c41) : UNUSED;
        c42 = THIRD ? a4.fma(b2, c42) : UNUSED;
      }
      if (ROWS > 5) {
        FloatVector a5 = FloatVector.broadcast(SPECIES, a[i + row5]);
        c50 = a5.fma(b0, c50);
        c51 = SECOND ? a5.fma(b1, c51) : UNUSED;
        c52 = THIRD ? a5.fma(b2, c52) : UNUSED;
      }
      i += stride;
      k++;
    } while (k < end);

    // Reading the width afresh leaves its register to the loop.
    third = t.c.columns - LANES;
    second = THIRD ? LANES : third;
    float[] c = (float[]) t.c.data;
    at = t.c.from;
    c00.intoArray(c, at);
    if (SECOND) {
      c01.intoArray(c, at + second);
    }
    if (THIRD) {
      c02.intoArray(c, at + third);
    }
    at += t.c.rowStride;
    c10.intoArray(c, at);
    if (SECOND) {
      c11.intoArray(c, at + second);
    }
    if (THIRD) {
      c12.intoArray(c, at + third);
    }
    at += t.c.rowStride;
    c20.intoArray(c, at);
    if (SECOND) {
      c21.intoArray(c, at + second);
    }
    if (THIRD) {
      c22.intoArray(c, at + third);
    }
    if (ROWS > 3) {
      at += t.c.rowStride;
      c30.intoArray(c, at);
      if (SECOND) {
        c31.intoArray(c, at + second);
      }
      if (THIRD) {
        c32.intoArray(c, at + third);
      }
    }
    if (ROWS > 4) {
      at += t.c.rowStride;
      c40.intoArray(c, at);
      if (SECOND) {
        c41.intoArray(c, at + second);
      }
      if (THIRD) {
        c42.intoArray(c, at + third);
      }
    }
    if (ROWS > 5) {
      at += t.c.rowStride;
      c50.intoArray(c, at);
      if (SECOND) {
        c51.intoArray(c, at + second);
      }
      if (THIRD) {
        c52.intoArray(c, at + third);
      }
    }
  }
}
