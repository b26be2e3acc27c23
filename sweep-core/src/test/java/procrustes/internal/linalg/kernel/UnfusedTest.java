package procrustes.internal.linalg.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static procrustes.testing.Fixtures.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.family.ProcrustesInstance;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.solve.Outcome;
import procrustes.testing.ChildJvm;

/** A processor without fused multiply-adds. */
class UnfusedTest {
  @Test
  void theEmulationGivesTheBitsOfTheInstruction() {
    Random random = new Random(1);
    for (int i = 0; i < 1_000_000; i++) {
      // Short mantissas make ties, and a c near −ab makes cancellation.
      double a = number(random);
      double b = number(random);
      double c =
          i % 3 == 0
              ? -a * b * (1 + random.nextInt(3) * 0x1p-52)
              : Math.scalb(number(random), random.nextInt(120) - 60);
      if (Double.compare(MultiplyAdd.emulated(a, b, c), Math.fma(a, b, c)) != 0) {
        fail("differs for " + a + ", " + b + ", " + c);
      }
    }
  }

  /** The product is a hair to one side of half an ulp of c, which two roundings take for a tie. */
  @Test
  void theEmulationBreaksFalseTies() {
    for (double c : new double[] {1, 1 + 0x1p-52, 2 - 0x1p-52, -1, -1 - 0x1p-52}) {
      for (double half : new double[] {0x1p-53, 0x1p-54, 0x3p-53, 0x3p-54}) {
        double a = 1 + 0x1p-40;
        double b = half * (1 - 0x1p-40);
        assertThat(MultiplyAdd.emulated(a, b, c)).isEqualTo(Math.fma(a, b, c));
      }
    }
  }

  private static double number(Random random) {
    return switch (random.nextInt(3)) {
      case 0 -> random.nextGaussian();
      case 1 -> random.nextInt(5) - 2.0;
      default -> 1 + Math.scalb(random.nextInt(5) - 2.0, -random.nextInt(54));
    };
  }

  @Test
  void solvesTheSameInstancesAndSaysWhichKernelDid() throws Exception {
    List<String> fused = Child.lines();
    assertThat(fused).startsWith("vector").endsWith("CONVERGED true");
    assertThat(ChildJvm.run(Child.class, ChildJvm.VECTOR_MODULE, "-XX:-UseFMA").lines())
        .endsWith("vector-unfused", fused.get(1), fused.get(2));
  }

  /** Checks the products, then prints the kernel, an instance's hash, and how its solve ended. */
  static final class Child {
    private Child() {}

    public static void main(String[] args) {
      new ProductsContractTest().everyProductMatchesItsDefinition(Kernel.VECTOR);
      lines().forEach(System.out::println);
    }

    static List<String> lines() {
      ProcrustesInstance instance = new WoppFamily(1, 53, 19, "planted").generate(1);
      String data = FilesFamily.of(instance.problem(), "", Map.of()).identity();
      Outcome outcome = solve(instance, "method=trust-region");
      return List.of(
          Kernel.preferred().label(),
          data + Arrays.hashCode(instance.start().data),
          outcome.status() + " " + (outcome.last().objective() < 1e-12));
    }
  }
}
