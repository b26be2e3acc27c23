package procrustes.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import procrustes.internal.run.InstanceBound.Completion;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunResult;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.FaultyFileSystem;

class OutboxTest extends StoreFixture {
  private final List<Runnable> deadlines = new ArrayList<>();
  private final List<Runnable> lingerings = new ArrayList<>();
  private final SharedWriter writer = new SharedWriter(this::set);

  @Test
  void tasksShareOnePartWhichIsCommittedAfterTheLast() throws IOException {
    open().close();
    for (RunResult result : staged.results()) {
      task(result);
    }
    lingerings.subList(0, 11).forEach(Runnable::run);
    assertThat(ready()).isEmpty();

    lingerings.get(11).run();

    assertThat(ready()).hasSize(1);
    open().close();
    assertThat(DuckDb.select("run_id", results, "runs")).hasSize(12);
  }

  @Test
  void aPartIsCommittedAtItsDeadlineWhileATaskGoesOn() throws IOException {
    try (Outbox outbox = Outbox.open(folder, writer)) {
      outbox.add(staged.results().get(0), recording());
      deadlines.get(0).run();
      outbox.add(staged.results().get(1), recording());
      deadlines.get(0).run();
      assertThat(ready()).hasSize(1);

      deadlines.get(1).run();

      assertThat(ready()).hasSize(2);
    }
  }

  @Test
  void attemptsThatMeetInOneJvmLeaveOneRowAndTheBetterOne() throws IOException {
    try (Store store = open();
        Outbox outbox = Outbox.open(folder, writer)) {
      task(staged.results().get(0), staged.results().get(0), staged.error(0));
      task(staged.error(1), staged.error(1), staged.results().get(1));
      outbox.add(staged.bound(0, Completion.DONE));
      outbox.add(staged.bound(1, Completion.DONE));
      outbox.commit();
      Staged.publish(store);
      Staged.compact(store);
    }
    assertThat(DuckDb.select("count(*), count(objective)", results, "runs")).containsExactly("2|2");
    assertThat(DuckDb.select("run_id", results, "solutions")).hasSize(2);
    assertThat(DuckDb.select("bound_id", results, "bounds")).hasSize(1);
  }

  @Test
  void aFailedWriteReachesEveryTaskAndLeavesNoFile() throws IOException {
    Outbox bystander = Outbox.open(folder, writer);
    FaultyFileSystem.inject(
        step -> {
          if (step.matches("create .*solutions")) {
            throw new IOException("no more files");
          }
        });

    assertThatThrownBy(() -> task(staged.results().get(0))).hasMessage("no more files");

    assertThat(bystander.failed()).isTrue();
    assertThatThrownBy(bystander::commit).hasMessage("no more files");
    assertThat(folder.list(folder.staging())).isEmpty();
  }

  @Test
  void afterAFailureThatNoTaskSawTheNextOneCommitsItself() throws IOException {
    FaultyFileSystem.fillUp(file -> true);
    task(staged.results().get(0));
    lingerings.get(0).run();

    assertThatThrownBy(() -> task(staged.results().get(0))).hasMessageContaining("No space left");
    assertThat(folder.list(folder.staging())).isEmpty();

    FaultyFileSystem.reset();
    task(staged.results().get(0));
    task(staged.results().get(1));
    assertThat(ready()).hasSize(1);
  }

  @Test
  void anInterruptedTaskCommitsTheRowsOfOthersUnharmed() throws IOException {
    open().close();
    FaultyFileSystem.inject(
        step -> {
          if (Thread.currentThread().isInterrupted()) {
            throw new ClosedByInterruptException();
          }
        });
    try (Outbox bystander = Outbox.open(folder, writer);
        Outbox loser = Outbox.open(folder, writer)) {
      bystander.add(staged.bound(0, Completion.DONE));
      Thread.currentThread().interrupt();
      try {
        loser.add(staged.results().get(1), recording());
        loser.commit();
      } finally {
        assertThat(Thread.interrupted()).as("the interrupt is kept").isTrue();
      }
      assertThat(bystander.failed()).isFalse();
    }
    assertThat(ready()).hasSize(2);
  }

  private void set(Duration delay, Runnable action) {
    (delay.equals(Outbox.COMMIT_DELAY) ? deadlines : lingerings).add(action);
  }

  private void task(RunResult... runs) throws IOException {
    try (Outbox outbox = Outbox.open(folder, writer)) {
      for (RunResult run : runs) {
        outbox.add(run, recording());
      }
    }
  }

  private Recording recording() {
    return staged.sweep().recording();
  }

  private List<Part> ready() throws IOException {
    return Staging.ready(folder, Set.of());
  }
}
