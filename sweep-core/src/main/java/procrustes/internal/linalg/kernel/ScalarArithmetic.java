package procrustes.internal.linalg.kernel;

/** Plain loops that add in the order of the vector loops. */
class ScalarArithmetic implements Arithmetic {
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
    double[] start = (double[]) t.start.data;
    int at = t.start.from;
    double c00 = start[at];
    double c01 = start[at + second];
    double c02 = start[at + third];
    at += t.start.rowStride;
    double c10 = start[at];
    double c11 = start[at + second];
    double c12 = start[at + third];
    at += t.start.rowStride;
    double c20 = start[at];
    double c21 = start[at + second];
    double c22 = start[at + third];
    at += t.start.rowStride;
    double c30 = start[at];
    double c31 = start[at + second];
    double c32 = start[at + third];
    double[] a = (double[]) t.a.data;
    double[] b = (double[]) t.b;
    int row = t.a.rowStride;
    int step = t.a.columnStride;
    int toSecond = second * Tile.stripLength(1);
    int toThird = third * Tile.stripLength(1);
    for (int k = t.bFrom, end = k + t.a.columns, i = t.a.from; k < end; k++, i += step) {
      double b0 = b[k];
      double b1 = b[k + toSecond];
      double b2 = b[k + toThird];
      double entry = a[i];
      c00 = multiplyAdd(entry, b0, c00);
      c01 = multiplyAdd(entry, b1, c01);
      c02 = multiplyAdd(entry, b2, c02);
      entry = a[i + row];
      c10 = multiplyAdd(entry, b0, c10);
      c11 = multiplyAdd(entry, b1, c11);
      c12 = multiplyAdd(entry, b2, c12);
      entry = a[i + 2 * row];
      c20 = multiplyAdd(entry, b0, c20);
      c21 = multiplyAdd(entry, b1, c21);
      c22 = multiplyAdd(entry, b2, c22);
      entry = a[i + 3 * row];
      c30 = multiplyAdd(entry, b0, c30);
      c31 = multiplyAdd(entry, b1, c31);
      c32 = multiplyAdd(entry, b2, c32);
    }
    store(t.c, 0, c00, c01, c02);
    store(t.c, 1, c10, c11, c12);
    store(t.c, 2, c20, c21, c22);
    store(t.c, 3, c30, c31, c32);
  }

  private static void store(Block c, int row, double first, double second, double third) {
    double[] entries = (double[]) c.data;
    int at = c.index(row, 0);
    entries[at] = first;
    entries[at + Math.min(1, c.columns - 1)] = second;
    entries[at + c.columns - 1] = third;
  }

  @Override
  public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    int unrolled = length - length % (4 * SUM_LANES);
    int whole = length - length % SUM_LANES;
    double sum = 0;
    for (int lane = 0; lane < SUM_LANES && whole > 0; lane++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      int i = lane;
      for (; i < unrolled; i += 4 * SUM_LANES) {
        s0 = multiplyAdd(x[xFrom + i], y[yFrom + i], s0);
        s1 = multiplyAdd(x[xFrom + i + SUM_LANES], y[yFrom + i + SUM_LANES], s1);
        s2 = multiplyAdd(x[xFrom + i + 2 * SUM_LANES], y[yFrom + i + 2 * SUM_LANES], s2);
        s3 = multiplyAdd(x[xFrom + i + 3 * SUM_LANES], y[yFrom + i + 3 * SUM_LANES], s3);
      }
      for (; i < whole; i += SUM_LANES) {
        s0 = multiplyAdd(x[xFrom + i], y[yFrom + i], s0);
      }
      sum += (s0 + s1) + (s2 + s3);
    }
    for (int i = whole; i < length; i++) {
      sum = multiplyAdd(x[xFrom + i], y[yFrom + i], sum);
    }
    return sum;
  }

  @Override
  public void addScaled(double scale, double[] x, int xFrom, double[] y, int yFrom, int length) {
    for (int i = 0; i < length; i++) {
      y[yFrom + i] = multiplyAdd(scale, x[xFrom + i], y[yFrom + i]);
    }
  }

  @Override
  public double reduce(Reduction pass, double[] s, int i, int from, int to) {
    double sum = 0;
    for (int lane = 0; lane < SUM_LANES; lane++) {
      sum += pass.reduce(s, i, from + lane, to, SUM_LANES, 0);
    }
    return sum;
  }

  @Override
  public void accumulate(Differences differences, int length) {
    differences.accumulate(0, length);
  }
}
