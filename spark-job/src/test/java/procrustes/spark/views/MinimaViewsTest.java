package procrustes.spark.views;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.views.FakeSweeps.lines;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import procrustes.spark.report.FakeRun;
import procrustes.spark.report.FakeTables;
import procrustes.spark.testing.LocalSpark;

/** The views that say how good the answers were. */
class MinimaViewsTest {
  @RegisterExtension static final LocalSpark SPARK = new LocalSpark();

  /** The runs are the release's, so F(X₀) comes from the traces. */
  @Test
  void aWorseMinimumSolvesNothingInTheViewsOrOnThePage() throws IOException {
    FakeTables tables =
        new FakeTables(
            List.of(
                new FakeRun("p", 1, "hasty", 10),
                new FakeRun("p", 2, "hasty", 10).with("objective", 100.099),
                new FakeRun("p", 1, "thorough", 100),
                new FakeRun("p", 2, "thorough", 200)));
    SparkSession spark = FakeSweeps.of(tables);

    String accuracy =
        "SELECT solver, round(log10(accuracy)), share FROM accuracy_profiles WHERE problem = 'all'";
    assertThat(lines(spark, accuracy))
        .containsExactly("hasty|-16.0|0.5", "hasty|-5.0|1.0", "thorough|-16.0|1.0");
    String data =
        """
        SELECT solver, cost, share FROM data_profiles
        WHERE problem = 'all' AND measure = 'work' AND accuracy = 1e-7""";
    assertThat(lines(spark, data))
        .containsExactly(
            "hasty|1.0|0.0", "hasty|7.0|0.5", "thorough|61.0|0.5", "thorough|121.0|1.0");
    assertThat(FakeTables.rows(tables.page(), "dataProfiles"))
        .filteredOn(row -> row.get("scope").getAsInt() == 0)
        .filteredOn(row -> row.get("measure").getAsString().equals("work"))
        .filteredOn(row -> row.get("level").getAsDouble() == 1e-7)
        .flatMap(row -> List.of(row.get("at"), row.get("shares")))
        .containsExactlyElementsOf(
            JsonParser.parseString("[[1,7], [0,0.5], [61,121], [0.5,1]]").getAsJsonArray());
  }

  @Test
  void minimaUseTheBoundsAndElseTheRunsOwnCertificates() {
    List<FakeRun> runs = new ArrayList<>();
    for (String problem : List.of("bounded", "fixed", "unbounded")) {
      runs.add(new FakeRun(problem, 1, "low", 9).with("objective", 99.0).with("gap_bound", 49.5));
      runs.add(new FakeRun(problem, 1, "high", 9).with("gap_bound", 50.0));
    }
    runs.get(4).with("certified", true);
    Map<String, Object> own =
        Map.of(
            "problem_id",
            "bounded",
            "instance_id",
            "bounded1",
            "lower_bound",
            99.0,
            "proven_below",
            99.1);
    Map<String, Object> shared =
        Map.of("problem_id", "fixed", "lower_bound", 90.0, "proven_below", 90.1);
    SparkSession spark = FakeSweeps.of(new FakeTables(runs, 2, List.of(own::get, shared::get)));

    assertThat(
            lines(
                spark,
                "SELECT problem, solver, instances, lowest, proven, round(gap, 3) FROM minima"))
        .containsExactly(
            "all|high|3|0|0|0.203",
            "all|low|3|3|2|0.03",
            "bounded 4x1|high|1|0|0|0.01",
            "bounded 4x1|low|1|1|1|0.0",
            "fixed 4x1|high|1|0|0|0.1",
            "fixed 4x1|low|1|1|0|0.091",
            "unbounded 4x1|high|1|0|0|0.5",
            "unbounded 4x1|low|1|1|1|0.0");
  }
}
