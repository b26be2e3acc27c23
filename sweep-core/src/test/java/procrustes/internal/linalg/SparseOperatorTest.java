package procrustes.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.transposed;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.sparse.SparseMatrices;

class SparseOperatorTest {
  @Test
  void theNormalProductHasTheBitsOfItsTwoHalvesAtEveryWidth() {
    Random random = new Random(1);
    Products products = Kernel.VECTOR.newProducts();
    Operator a = Operator.of(SparseMatrices.random(45, 30, 3, 0, random));
    DMatrixRMaj dense = new DMatrixRMaj(45, 30);
    a.forEach(dense::set);
    for (int width = 1; width <= 10; width++) {
      DMatrixRMaj x = gaussian(30, width, random);
      DMatrixRMaj image = gaussian(45, width, random);
      DMatrixRMaj halves = gaussian(30, width, random);
      DMatrixRMaj whole = gaussian(30, width, random);
      a.times(products, x, image);
      a.transposeTimes(products, image, halves);
      a.normal(width, products).accept(x, whole);
      assertThat(whole.data).isEqualTo(halves.data);
      assertThat(distance(whole, product(transposed(dense), dense, x))).isLessThan(1e-12);
    }
  }
}
