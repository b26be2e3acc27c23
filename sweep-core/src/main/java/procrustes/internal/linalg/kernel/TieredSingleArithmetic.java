package procrustes.internal.linalg.kernel;

/** As {@link TieredArithmetic}, in single precision. */
final class TieredSingleArithmetic implements SingleArithmetic {
  private static final class SingleVectors {
    static final SingleArithmetic LOOPS = ArithmeticLoader.singleVectorLoops();
  }

  @Override
  public TileKernel forProduct(double multiplyAdds) {
    return ColdStart.takes(multiplyAdds) ? this : SingleVectors.LOOPS;
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public int rows(int columns) {
    return 4;
  }

  /** Four rows by three columns. A narrower tile repeats its last column. */
  @Override
  public void multiply(Tile t) {
    int third = t.c.columns - 1;
    int second = Math.min(1, third);
    float[] start = (float[]) t.start.data;
    int at = t.start.from;
    float c00 = start[at];
    float c01 = start[at + second];
    float c02 = start[at + third];
    at += t.start.rowStride;
    float c10 = start[at];
    float c11 = start[at + second];
    float c12 = start[at + third];
    at += t.start.rowStride;
    float c20 = start[at];
    float c21 = start[at + second];
    float c22 = start[at + third];
    at += t.start.rowStride;
    float c30 = start[at];
    float c31 = start[at + second];
    float c32 = start[at + third];
    float[] a = (float[]) t.a.data;
    float[] b = (float[]) t.b;
    int row = t.a.rowStride;
    int step = t.a.columnStride;
    int toSecond = second * Tile.stripLength(1);
    int toThird = third * Tile.stripLength(1);
    for (int k = t.bFrom, end = k + t.a.columns, i = t.a.from; k < end; k++, i += step) {
      float b0 = b[k];
      float b1 = b[k + toSecond];
      float b2 = b[k + toThird];
      float entry = a[i];
      c00 = Math.fma(entry, b0, c00);
      c01 = Math.fma(entry, b1, c01);
      c02 = Math.fma(entry, b2, c02);
      entry = a[i + row];
      c10 = Math.fma(entry, b0, c10);
      c11 = Math.fma(entry, b1, c11);
      c12 = Math.fma(entry, b2, c12);
      entry = a[i + 2 * row];
      c20 = Math.fma(entry, b0, c20);
      c21 = Math.fma(entry, b1, c21);
      c22 = Math.fma(entry, b2, c22);
      entry = a[i + 3 * row];
      c30 = Math.fma(entry, b0, c30);
      c31 = Math.fma(entry, b1, c31);
      c32 = Math.fma(entry, b2, c32);
    }
    store(t.c, 0, c00, c01, c02);
    store(t.c, 1, c10, c11, c12);
    store(t.c, 2, c20, c21, c22);
    store(t.c, 3, c30, c31, c32);
  }

  private static void store(Block c, int row, float first, float second, float third) {
    float[] entries = (float[]) c.data;
    int at = c.index(row, 0);
    entries[at] = first;
    entries[at + Math.min(1, c.columns - 1)] = second;
    entries[at + c.columns - 1] = third;
  }

  @Override
  public void addLanes(float[] x, float[] y, int length, float[] sums) {
    if (!ColdStart.takes(length) && SingleVectors.LOOPS.lanes() > 1) {
      SingleVectors.LOOPS.addLanes(x, y, length, sums);
      return;
    }
    for (int lane = 0; lane < SUM_LANES; lane++) {
      float even = 0;
      float odd = 0;
      for (int i = lane; i < length; i += 2 * SUM_LANES) {
        even = Math.fma(x[i], y[i], even);
        odd = Math.fma(x[i + SUM_LANES], y[i + SUM_LANES], odd);
      }
      sums[lane] = even + odd;
    }
  }
}
