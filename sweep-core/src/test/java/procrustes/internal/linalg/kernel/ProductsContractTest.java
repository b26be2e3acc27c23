package procrustes.internal.linalg.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.sum;
import static procrustes.testing.Fixtures.transposed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.internal.linalg.Operator;
import procrustes.testing.ChildJvm;

/** What both kernels must do, on shapes that reach every edge of a tile and of a slab. */
class ProductsContractTest {
  private static final Arithmetic VECTOR_LOOPS = ArithmeticLoader.vectorLoops();
  private static final int[] SIZES = {1, 2, 3, 5, 8, 9, 17, 25, 33, 50};
  private static final int[][] LARGE = {
    {70, 300, 100},
    {5, 3, 409},
    {411, 130, 411},
    {3, 2, 800},
    {300, 300, 1},
    {13, 1100, 130},
    {251, 520, 3},
    {2, 700, 25}
  };

  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource(Kernel.class)
  void everyProductMatchesItsDefinition(Kernel kernel) {
    ColdStart.end();
    Products products = kernel.newProducts();
    for (int[] shape : shapes()) {
      DMatrixRMaj a = gaussian(shape[0], shape[1], random);
      DMatrixRMaj b = gaussian(shape[1], shape[2], random);
      DMatrixRMaj expected = byDefinition(a, b);

      check(expected, c -> products.times(a, b, c));
      check(expected, c -> products.transposeTimes(transposed(a), b, c));
      check(expected, c -> products.timesTranspose(a, transposed(b), c));
      DMatrixRMaj start = gaussian(shape[0], shape[2], random);
      check(
          sum(1, start, 1, expected),
          c -> {
            c.setTo(start);
            products.addTimes(a, b, c);
          });
      DMatrixRMaj gram = byDefinition(transposed(b), b);
      DMatrixRMaj first = check(gram, c -> products.gram(b, c));
      DMatrixRMaj second = check(gram, c -> products.symmetricTimes(transposed(b), b, c));
      assertThat(distance(first, transposed(first)) + distance(second, transposed(second)))
          .isZero();
    }
  }

  @Test
  void vectorAndPlainLoopsGiveTheSameBits() {
    assertThat(VECTOR_LOOPS).isNotInstanceOf(ScalarArithmetic.class);
    Products vector = new TiledProducts(VECTOR_LOOPS);
    Products plain = new TiledProducts(new ScalarArithmetic());
    for (int[] shape : shapes()) {
      DMatrixRMaj a = gaussian(shape[0], shape[1], random);
      DMatrixRMaj b = gaussian(shape[1], shape[2], random);
      assertThat(Arrays.equals(vector.times(a, b).data, plain.times(a, b).data)).isTrue();
    }
  }

  @Test
  void productsOfEquallyWideMatricesGiveThemToo() {
    Products vector = new TiledProducts(VECTOR_LOOPS);
    Products plain = new TiledProducts(new ScalarArithmetic());
    for (int n = 1; n <= 130; n++) {
      for (int m : new int[] {1, 131, n < 30 ? 1700 : n}) {
        DMatrixRMaj a = gaussian(m, n, random);
        DMatrixRMaj b = gaussian(m, n, random);
        assertThat(vector.transposeTimes(a, b).data)
            .as("%dx%d", m, n)
            .isEqualTo(plain.transposeTimes(a, b).data);
        assertThat(Operator.of(a).gram(vector).data)
            .as("%dx%d", m, n)
            .isEqualTo(Operator.of(a).gram(plain).data);
      }
    }
  }

  /** Narrower vectors have tiles of their own, with other edges. */
  @ParameterizedTest
  @ValueSource(ints = {32, 16})
  void allThatHoldsWithNarrowerVectors(int bytes) throws Exception {
    assumeTrue(bytes < VectorWidth.bytes(), "this JVM's vectors are no wider");
    assertThat(
            ChildJvm.run(Probe.class, ChildJvm.VECTOR_MODULE, "-XX:MaxVectorSize=" + bytes).lines())
        .contains("width " + bytes);
  }

  static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      ProductsContractTest contract = new ProductsContractTest();
      contract.everyProductMatchesItsDefinition(Kernel.VECTOR);
      contract.vectorAndPlainLoopsGiveTheSameBits();
      contract.productsOfEquallyWideMatricesGiveThemToo();
      new SingleProductsTest().eachEntryIsOneChainOfFusedMultiplyAdds();
      System.out.println("width " + VectorWidth.bytes());
    }
  }

  @Test
  void refusesShapesThatDoNotFit() {
    assertThatThrownBy(
            () -> Products.reproducible().times(new DMatrixRMaj(2, 3), new DMatrixRMaj(4, 2)))
        .hasMessage("cannot multiply 2x3 by 4x2 into 2x2");
  }

  @Test
  void sparseAndDenseOperatorsAgree() {
    DMatrixSparseCSC sparse = new DMatrixSparseCSC(30, 20);
    for (int k = 0; k < 90; k++) {
      sparse.set(random.nextInt(30), random.nextInt(20), random.nextGaussian());
    }
    DMatrixRMaj dense = DConvertMatrixStruct.convert(sparse, (DMatrixRMaj) null);
    Operator operator = Operator.of(sparse);
    Products products = Products.reproducible();
    DMatrixRMaj gram = product(transposed(dense), dense);
    assertThat(distance(operator.gram(products), gram)).isLessThan(1e-13);
    assertThat(operator.normBound()).isGreaterThanOrEqualTo(NormOps_DDRM.normP2(dense));
    for (int width : new int[] {1, 5, 19}) {
      DMatrixRMaj x = gaussian(20, width, random);
      check(product(gram, x), y -> operator.normal(width, products).accept(x, y));
    }
  }

  private static List<int[]> shapes() {
    List<int[]> shapes = new ArrayList<>(List.of(LARGE));
    for (int rows : SIZES) {
      for (int columns : SIZES) {
        for (int depth : new int[] {1, 7, 41}) {
          shapes.add(new int[] {rows, depth, columns});
        }
      }
    }
    return shapes;
  }

  private static DMatrixRMaj check(DMatrixRMaj expected, Consumer<DMatrixRMaj> computation) {
    DMatrixRMaj actual = expected.createLike();
    actual.fill(Double.NaN);
    computation.accept(actual);
    assertThat(distance(actual, expected) / (1 + NormOps_DDRM.normF(expected)))
        .as("%dx%d", expected.numRows, expected.numCols)
        .isLessThan(1e-14);
    return actual;
  }

  private static DMatrixRMaj byDefinition(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj c = new DMatrixRMaj(a.numRows, b.numCols);
    for (int i = 0; i < c.numRows; i++) {
      for (int j = 0; j < c.numCols; j++) {
        for (int k = 0; k < a.numCols; k++) {
          c.add(i, j, a.get(i, k) * b.get(k, j));
        }
      }
    }
    return c;
  }
}
