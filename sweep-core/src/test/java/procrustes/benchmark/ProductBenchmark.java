package procrustes.benchmark;

import static procrustes.testing.Fixtures.gaussian;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Products;

/** One matrix product on each kernel, at the shapes that the solver meets. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 75, time = 20, timeUnit = TimeUnit.MILLISECONDS)
public class ProductBenchmark {
  /** Rows × depth × columns. */
  @Param({"1000x1000x96", "1000x96x96", "300x300x24", "100x48x48"})
  public String shape;

  @Param public Kernel kernel;

  private Products products;
  private DMatrixRMaj a;
  private DMatrixRMaj b;
  private DMatrixRMaj c;

  @Setup
  public void draw() {
    int[] size = Arrays.stream(shape.split("x")).mapToInt(Integer::parseInt).toArray();
    Random random = new Random(1);
    a = gaussian(size[0], size[1], random);
    b = gaussian(size[1], size[2], random);
    c = new DMatrixRMaj(size[0], size[2]);
    products = kernel.newProducts();
  }

  @Benchmark
  public DMatrixRMaj multiply() {
    products.times(a, b, c);
    return c;
  }
}
