package procrustes.spark.store;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Table;

/**
 * The parts that one JVM has open in one folder, and the timing of their commits. Thread-safe.
 *
 * <p>No task's own thread touches a file. Spark interrupts the losing attempt of a speculated task,
 * and an interrupt closes the channel that is being written, with the rows of all tasks in it.
 */
final class SharedWriter {
  /** Longer than Spark takes to start an executor's next task, if it has one. */
  private static final Duration LINGER = Duration.ofMillis(300);

  private static final Map<Path, SharedWriter> WRITERS = new ConcurrentHashMap<>();
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "procrustes-commit");
            thread.setDaemon(true);
            return thread;
          });

  /** Runs something later. */
  interface Alarm {
    void set(Duration delay, Runnable action);
  }

  private interface PartWrite {
    void run() throws IOException;
  }

  private final Alarm alarm;

  /** Held while parts are closed, which tasks that add to the next ones need not wait for. */
  private final Object committing = new Object();

  private final Set<Outbox> users = new HashSet<>();
  private final List<StagedPart> open = new ArrayList<>();
  private long arrivals;

  /** Whether the last write failed. A task then commits as it leaves, so that Spark hears of it. */
  private volatile boolean failing;

  SharedWriter(Alarm alarm) {
    this.alarm = alarm;
  }

  static SharedWriter of(Folder folder) {
    return WRITERS.computeIfAbsent(folder.root(), root -> new SharedWriter(SharedWriter::later));
  }

  synchronized void join(Outbox user) {
    users.add(user);
    arrivals++;
  }

  synchronized void add(Folder folder, NewRows rows) {
    StagedPart part =
        open.stream()
            .filter(candidate -> candidate.takes(rows))
            .findFirst()
            .orElseGet(() -> begin(folder, rows.lead()));
    if (part.add(rows) && !succeeds(part::write)) {
      open.remove(part);
    }
  }

  void commit() {
    commitIf(() -> true);
  }

  void leave(Outbox user) {
    if (failing) {
      commit();
    }
    synchronized (this) {
      users.remove(user);
      if (users.isEmpty() && !open.isEmpty()) {
        long seen = arrivals;
        alarm.set(LINGER, () -> commitIf(() -> arrivals == seen));
      }
    }
  }

  private StagedPart begin(Folder folder, Table lead) {
    StagedPart part = new StagedPart(folder, lead);
    open.add(part);
    alarm.set(Outbox.COMMIT_DELAY, () -> commitIf(() -> open.contains(part)));
    return part;
  }

  private void commitIf(BooleanSupplier due) {
    synchronized (committing) {
      List<StagedPart> parts = take(due);
      boolean sound = true;
      for (StagedPart part : parts) {
        sound &= succeeds(part::commit);
      }
      if (sound && !parts.isEmpty()) {
        failing = false;
      }
    }
  }

  private synchronized List<StagedPart> take(BooleanSupplier due) {
    List<StagedPart> parts = new ArrayList<>();
    if (due.getAsBoolean()) {
      parts.addAll(open);
      open.clear();
    }
    return parts;
  }

  /** Writes on a thread of the pool, and waits for it through any interrupt. */
  private boolean succeeds(PartWrite write) {
    Throwable failure = CompletableFuture.supplyAsync(() -> failureOf(write), THREADS).join();
    if (failure != null) {
      fail(failure);
    }
    return failure == null;
  }

  private static @Nullable Throwable failureOf(PartWrite write) {
    try {
      write.run();
      return null;
    } catch (IOException | RuntimeException | Error e) {
      return e;
    }
  }

  /** Tells all users, since the part held results of any of them. */
  private synchronized void fail(Throwable cause) {
    failing = true;
    users.forEach(user -> user.fail(cause));
  }

  private static void later(Duration delay, Runnable action) {
    CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, THREADS)
        .execute(action);
  }
}
