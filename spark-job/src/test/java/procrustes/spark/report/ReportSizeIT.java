package procrustes.spark.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.folder.Question;

/** Sweeps that fill each part of the page, with numbers that do not round to short ones. */
class ReportSizeIT {
  @ParameterizedTest
  @CsvSource({
    "30, 2, 400, 'Leaderboards list 100 of 400 classes'",
    "250, 2, 41, 'Leaderboards list the best 200 of 250 solvers'",
    "10, 25, 81, 'With more than 20,000 traces'"
  })
  void thePageStaysUnderFiveMegabytesAndSaysWhatItCut(
      int solvers, int seeds, int classes, String omission) throws IOException {
    List<FakeRun> runs =
        new AbstractList<>() {
          @Override
          public FakeRun get(int index) {
            return run(index, index % solvers, index / solvers % seeds, index / solvers / seeds);
          }

          @Override
          public int size() {
            return solvers * seeds * classes;
          }
        };
    ReportContext context =
        new ReportContext("large", List.of("#".repeat(999_999)), 0, History.NONE, Question.DEFAULT);

    String html = Report.of(new FakeTables(runs, 100, List.of()), context, false).html();

    assertThat(html.getBytes(UTF_8).length).isLessThan(5_000_000);
    assertThat(html.substring(0, html.indexOf("</header>")))
        .contains(omission, "the first 8 metrics");
    assertThat(FakeTables.rows(html, "curves")).isNotEmpty();
    assertThat(FakeTables.rows(html, "dataProfiles")).isNotEmpty();
  }

  private static Map<String, Double> metrics(long work) {
    return IntStream.rangeClosed(1, 9)
        .boxed()
        .collect(toMap(i -> "m" + i, i -> Math.log(work) / i));
  }

  private static FakeRun run(int index, int solver, int seed, int problem) {
    long work = new SplittableRandom(index).nextLong(10_000, 49_000);
    String theta = Double.toString(solver / 1000.0);
    FakeRun run =
        new FakeRun(
                problem + "-", seed, "projected-gradient θ=" + theta + " secant=euclidean", work)
            .with("dataset", null)
            .with("structure", 2)
            .with("m", 100 + problem)
            .with("theta", theta)
            .with("secant", "euclidean")
            .with("hessian_products", work / 3)
            .with("initial_objective", FakeRun.INITIAL_OBJECTIVE)
            .with("objective", 100 + Math.pow(10, -work / 3000.0))
            .with("known_optimum", 1.0)
            .with("gap_bound", 1e4 / work)
            .with("gradient_norm", 1e-2 / work)
            .with("solve_seconds", Math.sqrt(work))
            .with("metrics", metrics(work))
            .with("host", "worker-" + index % 500);
    return index % 9973 == 0 ? run.crashed(Integer.toString(index).repeat(400)) : run;
  }
}
