package procrustes.internal.linalg;

import static procrustes.internal.linalg.VectorSingleArithmetic.LANES;
import static procrustes.internal.linalg.VectorSingleArithmetic.SPECIES;

import jdk.incubator.vector.FloatVector;

/** {@link VectorTiles} in single precision, spelled out for the same reasons. */
final class VectorSingleTiles {
  private VectorSingleTiles() {}

  static void threeVectors(Tile t) {
    float[] start = (float[]) t.start;
    int row3 = t.rows - 1;
    int row2 = Math.min(2, row3);
    int row1 = Math.min(1, row3);
    int edge = t.columns - LANES;
    FloatVector c00 = FloatVector.fromArray(SPECIES, start, t.startFrom);
    FloatVector c01 = FloatVector.fromArray(SPECIES, start, t.startFrom + LANES);
    FloatVector c02 = FloatVector.fromArray(SPECIES, start, t.startFrom + edge);
    FloatVector c10 = FloatVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride);
    FloatVector c11 =
        FloatVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride + LANES);
    FloatVector c12 =
        FloatVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride + edge);
    FloatVector c20 = FloatVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride);
    FloatVector c21 =
        FloatVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride + LANES);
    FloatVector c22 =
        FloatVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride + edge);
    FloatVector c30 = FloatVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride);
    FloatVector c31 =
        FloatVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride + LANES);
    FloatVector c32 =
        FloatVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride + edge);
    float[] a = (float[]) t.a;
    float[] b = (float[]) t.b;
    int offset1 = row1 * t.aRowStride;
    int offset2 = row2 * t.aRowStride;
    int offset3 = row3 * t.aRowStride;
    int aFrom = t.aFrom;
    int aStride = t.aDepthStride;
    int bFrom = t.bFrom;
    int bStride = t.bStride;
    int depth = t.depth;
    for (int k = 0; k < depth; k++) {
      int i = aFrom + k * aStride;
      int j = bFrom + k * bStride;
      FloatVector b0 = FloatVector.fromArray(SPECIES, b, j);
      FloatVector b1 = FloatVector.fromArray(SPECIES, b, j + LANES);
      FloatVector b2 = FloatVector.fromArray(SPECIES, b, j + edge);
      FloatVector a0 = FloatVector.broadcast(SPECIES, a[i]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      c02 = a0.fma(b2, c02);
      FloatVector a1 = FloatVector.broadcast(SPECIES, a[i + offset1]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      c12 = a1.fma(b2, c12);
      FloatVector a2 = FloatVector.broadcast(SPECIES, a[i + offset2]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      c22 = a2.fma(b2, c22);
      FloatVector a3 = FloatVector.broadcast(SPECIES, a[i + offset3]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
      c32 = a3.fma(b2, c32);
    }
    float[] c = (float[]) t.c;
    c00.intoArray(c, t.cFrom);
    c01.intoArray(c, t.cFrom + LANES);
    c02.intoArray(c, t.cFrom + edge);
    c10.intoArray(c, t.cFrom + row1 * t.cStride);
    c11.intoArray(c, t.cFrom + row1 * t.cStride + LANES);
    c12.intoArray(c, t.cFrom + row1 * t.cStride + edge);
    c20.intoArray(c, t.cFrom + row2 * t.cStride);
    c21.intoArray(c, t.cFrom + row2 * t.cStride + LANES);
    c22.intoArray(c, t.cFrom + row2 * t.cStride + edge);
    c30.intoArray(c, t.cFrom + row3 * t.cStride);
    c31.intoArray(c, t.cFrom + row3 * t.cStride + LANES);
    c32.intoArray(c, t.cFrom + row3 * t.cStride + edge);
  }

  static void twoVectors(Tile t) {
    float[] start = (float[]) t.start;
    int row3 = t.rows - 1;
    int row2 = Math.min(2, row3);
    int row1 = Math.min(1, row3);
    int edge = t.columns - LANES;
    FloatVector c00 = FloatVector.fromArray(SPECIES, start, t.startFrom);
    FloatVector c01 = FloatVector.fromArray(SPECIES, start, t.startFrom + edge);
    FloatVector c10 = FloatVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride);
    FloatVector c11 =
        FloatVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride + edge);
    FloatVector c20 = FloatVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride);
    FloatVector c21 =
        FloatVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride + edge);
    FloatVector c30 = FloatVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride);
    FloatVector c31 =
        FloatVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride + edge);
    float[] a = (float[]) t.a;
    float[] b = (float[]) t.b;
    int offset1 = row1 * t.aRowStride;
    int offset2 = row2 * t.aRowStride;
    int offset3 = row3 * t.aRowStride;
    int aFrom = t.aFrom;
    int aStride = t.aDepthStride;
    int bFrom = t.bFrom;
    int bStride = t.bStride;
    int depth = t.depth;
    for (int k = 0; k < depth; k++) {
      int i = aFrom + k * aStride;
      int j = bFrom + k * bStride;
      FloatVector b0 = FloatVector.fromArray(SPECIES, b, j);
      FloatVector b1 = FloatVector.fromArray(SPECIES, b, j + edge);
      FloatVector a0 = FloatVector.broadcast(SPECIES, a[i]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      FloatVector a1 = FloatVector.broadcast(SPECIES, a[i + offset1]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      FloatVector a2 = FloatVector.broadcast(SPECIES, a[i + offset2]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      FloatVector a3 = FloatVector.broadcast(SPECIES, a[i + offset3]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
    }
    float[] c = (float[]) t.c;
    c00.intoArray(c, t.cFrom);
    c01.intoArray(c, t.cFrom + edge);
    c10.intoArray(c, t.cFrom + row1 * t.cStride);
    c11.intoArray(c, t.cFrom + row1 * t.cStride + edge);
    c20.intoArray(c, t.cFrom + row2 * t.cStride);
    c21.intoArray(c, t.cFrom + row2 * t.cStride + edge);
    c30.intoArray(c, t.cFrom + row3 * t.cStride);
    c31.intoArray(c, t.cFrom + row3 * t.cStride + edge);
  }

  static void oneVector(Tile t) {
    float[] start = (float[]) t.start;
    int row3 = t.rows - 1;
    int row2 = Math.min(2, row3);
    int row1 = Math.min(1, row3);
    FloatVector c00 = FloatVector.fromArray(SPECIES, start, t.startFrom);
    FloatVector c10 = FloatVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride);
    FloatVector c20 = FloatVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride);
    FloatVector c30 = FloatVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride);
    float[] a = (float[]) t.a;
    float[] b = (float[]) t.b;
    int offset1 = row1 * t.aRowStride;
    int offset2 = row2 * t.aRowStride;
    int offset3 = row3 * t.aRowStride;
    int aFrom = t.aFrom;
    int aStride = t.aDepthStride;
    int bFrom = t.bFrom;
    int bStride = t.bStride;
    int depth = t.depth;
    for (int k = 0; k < depth; k++) {
      int i = aFrom + k * aStride;
      int j = bFrom + k * bStride;
      FloatVector b0 = FloatVector.fromArray(SPECIES, b, j);
      FloatVector a0 = FloatVector.broadcast(SPECIES, a[i]);
      c00 = a0.fma(b0, c00);
      FloatVector a1 = FloatVector.broadcast(SPECIES, a[i + offset1]);
      c10 = a1.fma(b0, c10);
      FloatVector a2 = FloatVector.broadcast(SPECIES, a[i + offset2]);
      c20 = a2.fma(b0, c20);
      FloatVector a3 = FloatVector.broadcast(SPECIES, a[i + offset3]);
      c30 = a3.fma(b0, c30);
    }
    float[] c = (float[]) t.c;
    c00.intoArray(c, t.cFrom);
    c10.intoArray(c, t.cFrom + row1 * t.cStride);
    c20.intoArray(c, t.cFrom + row2 * t.cStride);
    c30.intoArray(c, t.cFrom + row3 * t.cStride);
  }
}
