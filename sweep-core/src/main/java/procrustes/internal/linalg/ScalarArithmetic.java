package procrustes.internal.linalg;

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

  @Override
  public void multiply(Tile t) {
    double[] left = (double[]) t.a.data;
    double[] right = (double[]) t.b;
    double[] start = (double[]) t.start.data;
    double[] c = (double[]) t.c.data;
    for (int j = 0; j < t.c.columns; j++) {
      double c0 = start[t.start.from + j];
      double c1 = start[t.start.from + t.start.rowStride + j];
      double c2 = start[t.start.from + 2 * t.start.rowStride + j];
      double c3 = start[t.start.from + 3 * t.start.rowStride + j];
      for (int k = 0; k < t.a.columns; k++) {
        int at = t.a.from + k * t.a.columnStride;
        double b = right[t.bFrom + j * Tile.stripLength(1) + k];
        c0 = multiplyAdd(left[at], b, c0);
        c1 = multiplyAdd(left[at + t.a.rowStride], b, c1);
        c2 = multiplyAdd(left[at + 2 * t.a.rowStride], b, c2);
        c3 = multiplyAdd(left[at + 3 * t.a.rowStride], b, c3);
      }
      c[t.c.from + j] = c0;
      c[t.c.from + t.c.rowStride + j] = c1;
      c[t.c.from + 2 * t.c.rowStride + j] = c2;
      c[t.c.from + 3 * t.c.rowStride + j] = c3;
    }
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
