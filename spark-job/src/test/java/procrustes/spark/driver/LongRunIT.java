package procrustes.spark.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import procrustes.internal.run.Sweep;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.session.Interruption;
import procrustes.spark.store.Store;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.Specs;

@ExtendWith(LocalSpark.class)
class LongRunIT {
  @Test
  @Timeout(300)
  void aFinishedRunIsCommittedWhileItsTaskIsInAnEndlessOne(@TempDir Path temporary)
      throws Exception {
    Sweep sweep = Assignments.sweep(temporary, Specs.QUICK_THEN_ENDLESS);
    Path results = temporary.resolve("results");

    try (Cluster cluster = new Cluster("test");
        Interruption interruption = new Interruption(() -> {});
        Store store = Store.open(HadoopFiles.folder(results.toString()), notice -> {});
        SparkJobs jobs = new SparkJobs(cluster, interruption, sweep, store)) {
      jobs.submit(List.of(Assignments.whole(sweep, Double.POSITIVE_INFINITY)));
      while (store.state(sweep.run(0).runId()) == null) {
        jobs.check();
        assertThat(jobs.reports(Duration.ofMillis(500))).isEmpty();
        store.publish(List.of(), row -> {});
      }
      jobs.cancel();
      store.publish(List.of(), row -> {});
    }

    assertThat(DuckDb.select("m", results, "runs")).containsExactly("10");
  }
}
