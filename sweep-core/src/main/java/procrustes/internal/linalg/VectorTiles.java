package procrustes.internal.linalg;

import static procrustes.internal.linalg.VectorArithmetic.LANES;
import static procrustes.internal.linalg.VectorArithmetic.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * Register tiles of four rows by one, two or three vectors. The widest fills AVX2's 16 registers.
 *
 * <p>They are spelled out because the JIT keeps a vector in a register only while it is a local
 * variable: arrays of vectors, or a helper that is not inlined, put each one on the heap.
 *
 * <p>The loops read no field, which would cost a fifth of their speed. They compute i and j from k:
 * with running indices, JDK 17 under the serial or parallel collector often compiles code that is
 * half as fast.
 */
final class VectorTiles {
  private VectorTiles() {}

  static void threeVectors(Tile t) {
    double[] start = (double[]) t.start;
    int row3 = t.rows - 1;
    int row2 = Math.min(2, row3);
    int row1 = Math.min(1, row3);
    int edge = t.columns - LANES;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, t.startFrom);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, start, t.startFrom + LANES);
    DoubleVector c02 = DoubleVector.fromArray(SPECIES, start, t.startFrom + edge);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride);
    DoubleVector c11 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride + LANES);
    DoubleVector c12 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride + edge);
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride);
    DoubleVector c21 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride + LANES);
    DoubleVector c22 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride + edge);
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride);
    DoubleVector c31 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride + LANES);
    DoubleVector c32 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride + edge);
    double[] a = (double[]) t.a;
    double[] b = (double[]) t.b;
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
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, j);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, j + LANES);
      DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, j + edge);
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[i]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      c02 = a0.fma(b2, c02);
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[i + offset1]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      c12 = a1.fma(b2, c12);
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[i + offset2]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      c22 = a2.fma(b2, c22);
      DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[i + offset3]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
      c32 = a3.fma(b2, c32);
    }
    double[] c = (double[]) t.c;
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
    double[] start = (double[]) t.start;
    int row3 = t.rows - 1;
    int row2 = Math.min(2, row3);
    int row1 = Math.min(1, row3);
    int edge = t.columns - LANES;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, t.startFrom);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, start, t.startFrom + edge);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride);
    DoubleVector c11 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride + edge);
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride);
    DoubleVector c21 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride + edge);
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride);
    DoubleVector c31 =
        DoubleVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride + edge);
    double[] a = (double[]) t.a;
    double[] b = (double[]) t.b;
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
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, j);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, j + edge);
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[i]);
      c00 = a0.fma(b0, c00);
      c01 = a0.fma(b1, c01);
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[i + offset1]);
      c10 = a1.fma(b0, c10);
      c11 = a1.fma(b1, c11);
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[i + offset2]);
      c20 = a2.fma(b0, c20);
      c21 = a2.fma(b1, c21);
      DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[i + offset3]);
      c30 = a3.fma(b0, c30);
      c31 = a3.fma(b1, c31);
    }
    double[] c = (double[]) t.c;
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
    double[] start = (double[]) t.start;
    int row3 = t.rows - 1;
    int row2 = Math.min(2, row3);
    int row1 = Math.min(1, row3);
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, t.startFrom);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, start, t.startFrom + row1 * t.startStride);
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, start, t.startFrom + row2 * t.startStride);
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, start, t.startFrom + row3 * t.startStride);
    double[] a = (double[]) t.a;
    double[] b = (double[]) t.b;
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
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, j);
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[i]);
      c00 = a0.fma(b0, c00);
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[i + offset1]);
      c10 = a1.fma(b0, c10);
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[i + offset2]);
      c20 = a2.fma(b0, c20);
      DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[i + offset3]);
      c30 = a3.fma(b0, c30);
    }
    double[] c = (double[]) t.c;
    c00.intoArray(c, t.cFrom);
    c10.intoArray(c, t.cFrom + row1 * t.cStride);
    c20.intoArray(c, t.cFrom + row2 * t.cStride);
    c30.intoArray(c, t.cFrom + row3 * t.cStride);
  }
}
