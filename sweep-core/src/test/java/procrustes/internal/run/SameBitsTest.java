package procrustes.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.family.Family;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.family.ProcrustesFamily;
import procrustes.internal.linalg.kernel.ColdStart;
import procrustes.internal.linalg.kernel.VectorWidth;
import procrustes.internal.solve.MethodType;
import procrustes.internal.solve.Outcome;
import procrustes.internal.spec.Specs;
import procrustes.internal.text.Fingerprint;
import procrustes.testing.ChildJvm;

/** Rows and solutions are the same bits at any vector width, compiled or not, and on any JDK. */
class SameBitsTest {
  /**
   * What every JDK and machine must print. A deliberate change to the arithmetic changes it; say so
   * in the commit, since {@code replay} will then differ on rows of earlier releases.
   */
  private static final String RESULTS = "results 5c5d9d4edcb9b8db36edbe58640460c1";

  /** Every method, on problems that the slowest of them solves in a few hundred iterations. */
  private static final String EVERY_METHOD =
      """
      problems:
        - {family: wopp, structure: 1, size: [45x17, 35x5]}
        - {family: laplacian, size: 9}
      solvers:
        - method: [projected-gradient, optst, manton, cg-differentiated, cg-isometric, lbfgs, trust-region, auto]
          theta: [adaptive, 1 - 0.9^k]
          retraction: [cayley, qr]
      """;

  /** The diagonal bound, the oblique projection and the search, in floats and in doubles. */
  private static final String HARD =
      """
      problems: {family: wopp, structure: 2, size: [19x19, 37x18, 21x5]}
      solvers: {method: [trust-region, auto], restarts: 2}
      """;

  @ParameterizedTest
  @ValueSource(ints = {64, 32, 16})
  void theVectorKernelGivesThePinnedBits(int bytes) throws Exception {
    assumeTrue(bytes <= VectorWidth.bytes(), "this JVM has no such vectors");
    assertThat(
            ChildJvm.run(Probe.class, ChildJvm.VECTOR_MODULE, "-XX:MaxVectorSize=" + bytes).lines())
        .contains("kernel vector", "width " + bytes, "statuses [CONVERGED]", RESULTS);
  }

  @Test
  void noMethodIsLeftOut() {
    // A user's script or class has bits of its own.
    assertThat(Methods.ALL.stream().map(MethodType::name))
        .filteredOn(name -> !List.of("script", "class").contains(name))
        .allMatch(EVERY_METHOD::contains);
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
      ColdStart.end();
      Probe.lines(SPEC).forEach(System.out::println);
    }
  }

  @Test
  void compiledCodeGivesThemToo() {
    ColdStart.end();
    for (int pass = 0; pass < 8; pass++) {
      assertThat(Probe.lines(EVERY_METHOD, HARD)).contains(RESULTS);
    }
  }

  @Test
  void withoutTheModuleEjmlRunsTheSameInstancesAndSaysSoOnce() throws Exception {
    List<String> lines = ChildJvm.run(Probe.class).lines().toList();
    assertThat(lines)
        .contains("kernel ejml", "statuses [CONVERGED]", Probe.lines(EVERY_METHOD, HARD).get(1));
    assertThat(lines)
        .filteredOn(line -> line.contains("--add-modules jdk.incubator.vector"))
        .hasSize(1);
  }

  /** Prints the kernel, a hash of the instances, and a hash of the results. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      ColdStart.end();
      System.out.println("width " + VectorWidth.bytes());
      lines(EVERY_METHOD, HARD).forEach(System.out::println);
    }

    static List<String> lines(String... specs) {
      StringBuilder instances = new StringBuilder();
      StringBuilder results = new StringBuilder();
      Set<Status> statuses = EnumSet.noneOf(Status.class);
      Runner runner = new Runner(new Recording(false, true), "none", () -> false);
      RunResult result = null;
      for (String spec : specs) {
        Sweep sweep = Specs.read(spec);
        for (Family family : sweep.problems()) {
          instances.append(
              FilesFamily.of(((ProcrustesFamily) family).generate(1).problem(), "", Map.of())
                  .identity());
        }
        for (int i = 0; i < sweep.size(); i++) {
          result = runner.run(sweep.run(i));
          statuses.add(result.status());
          results.append(Arrays.hashCode(figures(result.outcome())));
          results.append(Arrays.hashCode(result.solution().data));
        }
      }
      return List.of(
          "kernel " + result.execution().kernel().label(),
          "instances " + Fingerprint.of(instances.toString()),
          "statuses " + statuses.stream().map(Status::name).toList(),
          "results " + Fingerprint.of(results.toString()));
    }

    private static double[] figures(Outcome outcome) {
      Iterate last = outcome.last();
      return new double[] {
        last.evaluations(),
        last.hessianProducts(),
        last.objective(),
        last.gradientNorm(),
        outcome.certificate().gapBound()
      };
    }
  }
}
