package procrustes.internal.linalg.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.FMatrixRMaj;
import org.junit.jupiter.api.Test;

class SingleProductsTest {
  private final Random random = new Random(1);

  @Test
  void eachEntryIsOneChainOfFusedMultiplyAdds() {
    ColdStart.end();
    SingleProducts products = Kernel.VECTOR.newProducts().single().orElseThrow();
    for (int m : new int[] {1, 6, 67, 140}) {
      for (int n : new int[] {1, 3, 16, 20, 33, 50, 70}) {
        FMatrixRMaj a = random(m, n);
        FMatrixRMaj b = random(n, n);
        FMatrixRMaj c = random(m, n);
        FMatrixRMaj sum = c.copy();
        FMatrixRMaj product = random(m, n);
        FMatrixRMaj inner = random(n, n);
        products.addTimes(a, b, sum);
        products.times(a, b, product);
        products.transposeTimes(a, c, inner);
        assertThat(sum.data).isEqualTo(chains(c, a, false, b));
        assertThat(product.data).isEqualTo(chains(new FMatrixRMaj(m, n), a, false, b));
        assertThat(inner.data).isEqualTo(chains(new FMatrixRMaj(n, n), a, true, c));
        double dot =
            IntStream.range(0, m * n).mapToDouble(i -> (double) a.data[i] * c.data[i]).sum();
        assertThat(products.dot(a, c)).isCloseTo(dot, offset(1e-7 * m * n));
      }
    }
  }

  private static float[] chains(
      FMatrixRMaj start, FMatrixRMaj a, boolean transposed, FMatrixRMaj b) {
    FMatrixRMaj c = start.copy();
    for (int i = 0; i < c.numRows; i++) {
      for (int j = 0; j < c.numCols; j++) {
        for (int k = 0; k < b.numRows; k++) {
          c.set(i, j, Math.fma(transposed ? a.get(k, i) : a.get(i, k), b.get(k, j), c.get(i, j)));
        }
      }
    }
    return c.data;
  }

  private FMatrixRMaj random(int rows, int columns) {
    FMatrixRMaj matrix = new FMatrixRMaj(rows, columns);
    for (int i = 0; i < matrix.data.length; i++) {
      matrix.data[i] = (float) random.nextGaussian();
    }
    return matrix;
  }
}
