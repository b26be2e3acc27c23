package procrustes.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static procrustes.testing.Fixtures.settings;
import static procrustes.testing.Fixtures.solve;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.family.Instance;
import procrustes.internal.family.LaplacianFamily;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.spec.Specs;

class RunnerTest {
  private static Runner runner() {
    return new Runner(new Recording(true, true), "none", () -> false);
  }

  @Test
  void aRowDoesNotDependOnTheRunsBeforeIt() {
    Sweep sweep =
        Specs.read(
            """
            problems: {family: wopp, structure: [1, 3], size: 60x3}
            solvers: {method: [auto, projected-gradient, trust-region], start: [least-squares, random]}
            stop: {max_iterations: [2, 200]}
            """);
    Runner shared = runner();
    for (int i = 0; i < sweep.size(); i++) {
      RunResult result = shared.run(sweep.run(i));
      assertThat(result.status()).isNotEqualTo(Status.ERROR);
      assertThat(Specs.reproducible(result))
          .isEqualTo(Specs.reproducible(runner().run(sweep.run(i))));
    }
  }

  @Test
  void aLongTraceIsThinnedAndKeepsItsEnds() {
    RunResult result =
        runner()
            .run(
                Specs.read(
                        "{problems: {family: laplacian, size: 900}, stop: {tolerance: 1e-12, max_iterations: 2001}}")
                    .run(0));
    assertThat(result.trace())
        .hasSizeBetween(150, TraceRecorder.CAPACITY)
        .endsWith(result.outcome().last());
    assertThat(result.trace())
        .extracting(Iterate::iteration)
        .startsWith(0L)
        .endsWith(2001L)
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void aRunThatThrowsIsAnErrorRowOfNulls() {
    RunConfig broken = new RunConfig(new WoppFamily(1, 2, 3, "gaussian"), 1, settings("theta=1"));
    RunResult result = runner().run(broken);
    Map<String, Object> row = new HashMap<>();
    Columns.RUNS.forEach(column -> row.put(column.name(), column.value().apply(result)));
    assertThat(row)
        .containsEntry("status", "error")
        .containsEntry("run_id", broken.runId())
        .containsEntry("objective", null)
        .containsEntry("known_optimum", null);
    assertThat((String) row.get("message")).contains("Exception");
  }

  @Test
  void cancellationIsSeenInTheLoop() {
    AtomicInteger asked = new AtomicInteger();
    Runner runner =
        new Runner(new Recording(false, false), "none", () -> asked.incrementAndGet() > 5);
    RunConfig run = new RunConfig(new LaplacianFamily(500), 1, settings("theta=1"));
    assertThatThrownBy(() -> runner.run(run)).isInstanceOf(CancellationException.class);
    assertThat(asked).hasValue(6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "theta=0.5",
        "theta=adaptive",
        "method=optst",
        "method=optst retraction=qr",
        "method=manton",
        "method=cg-isometric"
      })
  void iterationsAllocateNoMatrices(String method) {
    Instance instance = new WoppFamily(3, 64, 12, "gaussian").generate(1);
    // Until the JIT has compiled them, vectors are objects; so take the least of repeated trials.
    double least = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < 100 && least >= 64; trial++) {
      long brief = allocatedBy(instance, method + " max_iterations=200");
      long longer = allocatedBy(instance, method + " max_iterations=600");
      least = Math.min(least, Math.abs(longer - brief) / 400.0);
    }
    assertThat(least).as("bytes an iteration").isLessThan(64);
  }

  /** These two make a few small objects an iteration, such as the factors of an n×n matrix. */
  @ParameterizedTest
  @ValueSource(strings = {"method=trust-region", "method=lbfgs memory=2"})
  void iterationsAllocateNothingAsLargeAsX(String method) {
    Instance instance = new WoppFamily(3, 200, 14, "gaussian").generate(1);
    double sizeOfX = Double.BYTES * 200 * 14;
    String endless = method + " tolerance=1e-30 max_iterations=";
    double least = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < 100 && least >= sizeOfX; trial++) {
      long brief = allocatedBy(instance, endless + 4);
      least = Math.min(least, Math.abs(allocatedBy(instance, endless + 10) - brief) / 6.0);
    }
    assertThat(least).as("bytes an iteration").isLessThan(sizeOfX);
  }

  private static long allocatedBy(Instance instance, String words) {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThat(solve(instance, words).status()).isEqualTo(Status.MAX_ITERATIONS);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
