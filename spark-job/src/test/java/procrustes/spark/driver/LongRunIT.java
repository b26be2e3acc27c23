package procrustes.spark.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.session.Interruption;
import procrustes.spark.store.Folder;
import procrustes.spark.store.Store;
import procrustes.spark.store.VisibilityProbe;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.Specs;

class LongRunIT {
  @Test
  @Timeout(300)
  void aFinishedRunIsCommittedWhileItsTaskIsInAnEndlessOne(@TempDir Path temporary)
      throws IOException {
    Path spec = Specs.write(temporary, Specs.QUICK_THEN_ENDLESS);
    Sweep sweep = SpecReader.read(spec.toString(), FileSource.LOCAL, notice -> {});
    Path results = temporary.resolve("results");
    Folder folder = HadoopFiles.folder(results.toString());
    List<Task> oneTask = List.of(Task.of(RunCost.estimate(sweep, config -> true)));

    try (Cluster cluster = new Cluster("test");
        Interruption interruption = new Interruption(() -> {});
        Store store = Store.open(folder, notice -> {})) {
      var shared =
          new SweepTask.Shared(sweep, sweep.recording(), folder, VisibilityProbe.leave(folder), "");
      SparkJobs.Chore cancelOnceCommitted =
          () -> {
            store.publish((task, runs) -> {});
            if (store.state(sweep.run(0).runId()) != null) {
              throw new CancellationException();
            }
          };
      assertThatThrownBy(
              () ->
                  new SparkJobs(cluster, interruption).sweep(shared, oneTask, cancelOnceCommitted))
          .isInstanceOf(CancellationException.class);
      store.publish((task, runs) -> {});
    }

    assertThat(DuckDb.select("m", results, "runs")).containsExactly("10");
  }
}
