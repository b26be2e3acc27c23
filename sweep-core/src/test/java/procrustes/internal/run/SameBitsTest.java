package procrustes.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.Iterate;
import procrustes.internal.family.Family;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.family.ProcrustesFamily;
import procrustes.internal.spec.Specs;
import procrustes.internal.text.Fingerprint;
import procrustes.testing.ChildJvm;

/** Rows and solutions are the same bits at any vector width, compiled or not, and on any JDK. */
class SameBitsTest {
  /**
   * What every JDK and machine must print. A deliberate change to the arithmetic changes it; say so
   * in the commit, since {@code replay} will then differ on rows of earlier releases.
   */
  private static final String RESULTS = "results e1239169e7d99d3509e2a9fca6e11e0e";

  private static final String SPEC =
      """
      problems:
        - {family: wopp, structure: 2, size: [27x26, 35x5]}
        - {family: laplacian, size: 45}
      solvers:
        - {method: [projected-gradient, optst, manton, cg-isometric, trust-region, auto], theta: [adaptive, 0.9^k], retraction: [cayley, qr]}
      stop: {max_iterations: 12}
      """;

  @ParameterizedTest
  @ValueSource(strings = {"-XX:MaxVectorSize=64", "-XX:MaxVectorSize=32", "-XX:MaxVectorSize=16"})
  void theVectorKernelGivesThePinnedBits(String option) throws Exception {
    assertThat(ChildJvm.run(Probe.class, ChildJvm.VECTOR_MODULE, option).lines())
        .contains("kernel vector", RESULTS);
  }

  @Test
  void theInterpreterGivesTheBitsOfCompiledCode() throws Exception {
    assertThat(ChildJvm.run(SmallProbe.class, ChildJvm.VECTOR_MODULE, "-Xint").lines())
        .containsAll(Probe.lines(SmallProbe.SPEC));
  }

  /** The interpreter runs the Vector API a thousand times slower. */
  static final class SmallProbe {
    static final String SPEC =
        "{problems: {family: wopp, structure: 2, size: 12x9}, solvers: {method: [projected-gradient, trust-region], max_iterations: 3}}";

    private SmallProbe() {}

    public static void main(String[] args) {
      Probe.lines(SPEC).forEach(System.out::println);
    }
  }

  @Test
  void compiledCodeGivesThemToo() {
    for (int pass = 0; pass < 30; pass++) {
      assertThat(Probe.lines(SPEC)).contains(RESULTS);
    }
  }

  @Test
  void withoutTheModuleEjmlRunsTheSameInstancesAndSaysSoOnce() throws Exception {
    List<String> lines = ChildJvm.run(Probe.class).lines().toList();
    assertThat(lines).contains("kernel ejml", Probe.lines(SPEC).get(1));
    assertThat(lines)
        .filteredOn(line -> line.contains("--add-modules jdk.incubator.vector"))
        .hasSize(1);
  }

  /** Prints the kernel, a hash of the instances, and a hash of the results. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      lines(SPEC).forEach(System.out::println);
    }

    static List<String> lines(String spec) {
      Sweep sweep = Specs.read(spec);
      StringBuilder instances = new StringBuilder();
      for (Family family : sweep.problems()) {
        instances.append(
            FilesFamily.of(((ProcrustesFamily) family).generate(1).problem(), "", Map.of())
                .identity());
      }
      StringBuilder results = new StringBuilder();
      Runner runner = new Runner(new Recording(false, true), "none", () -> false);
      RunResult result = null;
      for (int i = 0; i < sweep.size(); i++) {
        result = runner.run(sweep.run(i));
        Iterate last = result.outcome().last();
        double[] figures = {
          last.evaluations(),
          last.objective(),
          last.gradientNorm(),
          result.outcome().certificate().gapBound()
        };
        results.append(Arrays.hashCode(figures)).append(Arrays.hashCode(result.solution().data));
      }
      return List.of(
          "kernel " + result.execution().kernel().label(),
          "instances " + Fingerprint.of(instances.toString()),
          "results " + Fingerprint.of(results.toString()));
    }
  }
}
