package procrustes.internal.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.FMatrixRMaj;
import procrustes.internal.linalg.kernel.SingleProducts;

/** Arithmetic in floats, of which a vector holds twice as many. */
public record SinglePrecision(SingleProducts products) implements Precision<FMatrixRMaj> {
  /**
   * Adding and subtracting this rounds tiny entries to multiples of 2⁻⁵⁰. Their products would be
   * subnormal, which some processors take a hundred times longer to compute.
   */
  private static final float FLUSH = 0x1p-26f;

  @Override
  public FMatrixRMaj newMatrix(int rows, int columns) {
    return new FMatrixRMaj(rows, columns);
  }

  @Override
  public void load(double scale, DMatrixRMaj a, FMatrixRMaj result) {
    double[] x = a.data;
    float[] z = result.data;
    for (int i = 0; i < z.length; i++) {
      z[i] = (float) (scale * x[i]) + FLUSH - FLUSH;
    }
  }

  @Override
  public void store(double scale, FMatrixRMaj a, DMatrixRMaj result) {
    float[] x = a.data;
    double[] z = result.data;
    for (int i = 0; i < x.length; i++) {
      z[i] = scale * x[i];
    }
  }

  @Override
  public double dot(FMatrixRMaj a, FMatrixRMaj b) {
    return products.dot(a, b);
  }

  @Override
  public void scale(double alpha, FMatrixRMaj a, FMatrixRMaj c) {
    combine(alpha, a, 0, a, c);
  }

  @Override
  public void combine(double alpha, FMatrixRMaj a, double beta, FMatrixRMaj b, FMatrixRMaj c) {
    float first = (float) alpha;
    float second = (float) beta;
    float[] x = a.data;
    float[] y = b.data;
    float[] z = c.data;
    for (int i = 0; i < z.length; i++) {
      z[i] = first * x[i] + second * y[i];
    }
  }

  @Override
  public void multiplyEntries(FMatrixRMaj a, FMatrixRMaj b, FMatrixRMaj c) {
    float[] x = a.data;
    float[] y = b.data;
    float[] z = c.data;
    for (int i = 0; i < z.length; i++) {
      z[i] = x[i] * y[i];
    }
  }

  @Override
  public void negatedSymmetricPart(FMatrixRMaj a, FMatrixRMaj c) {
    int n = a.numRows;
    float[] x = a.data;
    float[] z = c.data;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        float entry = -0.5f * (x[i * n + j] + x[j * n + i]);
        z[i * n + j] = entry;
        z[j * n + i] = entry;
      }
    }
  }

  @Override
  public void addTimes(FMatrixRMaj a, FMatrixRMaj b, FMatrixRMaj c) {
    products.addTimes(a, b, c);
  }

  @Override
  public void transposeTimes(FMatrixRMaj a, FMatrixRMaj b, FMatrixRMaj c) {
    products.transposeTimes(a, b, c);
  }
}
