package procrustes.spark.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.RunTime;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.Bookmark;
import procrustes.spark.store.Outbox;
import procrustes.spark.store.RunKey;
import procrustes.spark.store.RunState;
import procrustes.spark.store.Store;
import procrustes.spark.store.VisibilityProbe;
import procrustes.spark.testing.Command;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.Specs;

/** A task, and the driver's wait for its rows, with no Spark between them. */
class SweepTaskTest {
  private Sweep sweep;
  private Store store;
  private StoredRuns stored;
  private PendingRuns pending;

  @BeforeEach
  void open(@TempDir Path temporary) throws IOException {
    sweep = Assignments.sweep(temporary, Specs.SMALL);
    store = Store.open(HadoopFiles.folder(temporary.resolve("results").toString()), notice -> {});
    stored = new StoredRuns(store);
    pending = PendingRuns.of(sweep, stored);
  }

  @AfterEach
  void close() throws IOException {
    store.close();
  }

  @Test
  void aTaskOverItsBudgetHandsBackTheRestAndItsRetrySkipsWhatWasCommitted() throws IOException {
    Bookmark submitted = store.bookmark();
    assertThat(work(0, Map.of()).done()).isOne();

    TaskReport retry = work(Double.POSITIVE_INFINITY, submitted.committedSince(store.folder()));

    assertThat(retry.times().stream().map(Objects::isNull))
        .containsExactlyElementsOf(IntStream.range(0, 12).mapToObj(run -> run == 0).toList());
    stored.publish();
    assertThat(PendingRuns.of(sweep, stored).items().isEmpty()).isTrue();
  }

  @Test
  void rowsThatDiedWithTheirExecutorAreDoneAgainButNotForEver() throws IOException {
    TaskReport report = work(0, Map.of());
    report.add(new RunTime(1, 0), false);
    AtomicLong seconds = new AtomicLong();
    try (CommitTracker commits = new CommitTracker(stored, pending, seconds::get)) {
      for (int attempt = 1; attempt <= 4; attempt++) {
        commits.expect(report);
        assertThat(commits.areComplete()).isFalse();
        assertThat(commits.takeLost()).isEmpty();

        seconds.addAndGet((long) CommitTracker.WITHIN_SECONDS + 1);

        assertThat(commits.areComplete()).isFalse();
        if (attempt < 4) {
          assertThat(commits.takeLost()).isEqualTo(List.of(report.task().item(1)));
        }
      }
      assertThatThrownBy(commits::takeLost)
          .hasMessageContainingAll(sweep.run(1).describe(), "did not arrive");
    }
  }

  @Test
  void aRunWithNothingToDoStartsNoSpark(@TempDir Path temporary) throws IOException {
    work(Double.POSITIVE_INFINITY, Map.of());
    store.close();
    LocalSpark.stop();
    System.setProperty("spark.master", "one that cannot start");
    try {
      Command command =
          Command.succeed("run", Specs.write(temporary, Specs.SMALL), "--out", store.folder());

      assertThat(command.err()).contains("nothing to run");
      assertThat(command.out()).contains("wopp 8x3");
    } finally {
      System.clearProperty("spark.master");
    }
  }

  private TaskReport work(double budget, Map<RunKey, RunState> committed) throws IOException {
    var broadcast =
        new SweepBroadcast(sweep, store.folder(), VisibilityProbe.leave(store.folder()), "");
    try (Outbox outbox = Outbox.open(store.folder())) {
      TaskReport report =
          SweepTask.work(broadcast, Assignments.whole(sweep, budget), committed, () -> false);
      outbox.commit();
      return report;
    }
  }
}
