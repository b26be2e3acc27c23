package procrustes.internal.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.internal.io.FileSource;
import procrustes.internal.spec.SpecReader;

/** The scheduler on real times, which the prior misses by a factor of up to several hundred. */
class ThetaStudyTest {
  private static final int RECORDED_SEEDS = 20;
  private static final String SPEC =
      """
      name: theta-study
      problems:
        - family: wopp
          structure: [1, 2, 3]
          size: [20x20, 60x15, 150x6]
          target: [gaussian, planted]
      solvers:
        - theta: [0, 0.25, 0.5, 0.75, 1, "1/(k+9)", "k/(k+1)", adaptive]
          secant: [riemannian, euclidean]
      seeds: {from: 1, to: %d}
      stop: {tolerance: 1e-6, max_iterations: 50000}
      """;

  /**
   * Seeds beyond the twentieth take the same times again. The slower machine gives less weight to
   * Spark's own costs, and more to the order of the runs.
   */
  @ParameterizedTest
  @CsvSource({"64, 20, 1, 1.25", "64, 20, 0.2, 1.25", "1000, 400, 1, 1.5", "1000, 400, 0.2, 1.5"})
  void endsNearTheLimit(int cores, int seeds, double speed, double factor, @TempDir Path temporary)
      throws IOException {
    Path spec = Files.writeString(temporary.resolve("spec.yaml"), SPEC.formatted(seeds));
    CostModel costs = CostModel.of(SpecReader.read(spec.toString(), FileSource.LOCAL, text -> {}));
    SweepGrid grid = costs.grid();
    double[][] recorded = recordedSeconds();

    Simulation played =
        Simulation.play(
            costs,
            grid.allRuns(),
            item -> {
              double[] line =
                  recorded[grid.problem(item) * RECORDED_SEEDS + grid.seed(item) % RECORDED_SEEDS];
              return new RunTime(line[1 + grid.column(item)] / speed, line[0] / speed);
            },
            cores);

    double unbeatable = Math.max(played.workSeconds() / cores, played.longestRunSeconds());
    assertThat(played.seconds() / unbeatable).isBetween(1.0, factor);
  }

  private static double[][] recordedSeconds() throws IOException {
    try (InputStream in = ThetaStudyTest.class.getResourceAsStream("theta-study-times.txt")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble))
          .map(millis -> millis.map(value -> value / 1000).toArray())
          .toArray(double[][]::new);
    }
  }
}
