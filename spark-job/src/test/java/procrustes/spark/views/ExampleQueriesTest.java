package procrustes.spark.views;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import procrustes.spark.report.FakeRun;
import procrustes.spark.testing.LocalSpark;

class ExampleQueriesTest {
  @RegisterExtension static final LocalSpark SPARK = new LocalSpark();

  @Test
  void eachQueryInConfGivesTheExpectedFirstRow() throws IOException {
    List<FakeRun> runs = new ArrayList<>();
    for (int seed = 0; seed < 6; seed++) {
      runs.add(new FakeRun("p", seed, "quick", 50));
      runs.add(new FakeRun("p", seed, "careful", 100).with("objective", 100.0 - seed));
    }
    FakeRun stalled = new FakeRun("p", 9, "careful", 0).with("status", "stalled");
    runs.add(stalled.with("gradient_norm", 0.5));
    FakeRun capped = new FakeRun("p", 10, "capped", 0).with("status", "max_iterations");
    runs.add(capped.with("gradient_norm", 0.5).with("work_cap", 5L));
    SparkSession spark = FakeSweeps.of(runs);

    Map<String, String> firstRows = new HashMap<>();
    try (Stream<Path> files = Files.list(Path.of("../conf/queries"))) {
      for (Path file : files.toList()) {
        String first = FakeSweeps.lines(spark, Files.readString(file)).get(0);
        firstRows.put(file.getFileName().toString(), first);
      }
    }
    assertThat(firstRows)
        .isEqualTo(
            Map.of(
                "winners.sql", "p 4x1|quick|6|6|50.0|1.0",
                "significant-differences.sql", "quick|careful|2.0|6|0.03125",
                "failures.sql", "careful|stalled|1|0.5|" + stalled.text("run_id"),
                "objective-spread.sql", "p|null|4|1|5|95.0|5.0|careful",
                "iterations-to-accuracy.sql", "careful|0.01|6|40.0"));
  }
}
