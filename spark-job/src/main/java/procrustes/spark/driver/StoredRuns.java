package procrustes.spark.driver;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunConfig;
import procrustes.internal.stats.race.TrialRunner.Finish;
import procrustes.spark.store.RunKey;
import procrustes.spark.store.RunState;
import procrustes.spark.store.Store;
import procrustes.spark.store.StoredRow;

/** What an open store has of a run, whether in full or capped. Thread-safe. */
final class StoredRuns {
  private final Store store;

  /** The runs that have failed under this driver, which does not try them again. */
  private final Set<String> failures = ConcurrentHashMap.newKeySet();

  private final AtomicInteger arrivals = new AtomicInteger();

  /** Kept only once it has been asked for, as a sweep may have millions. */
  private @Nullable Map<RunKey, Finish> outcomes;

  StoredRuns(Store store) {
    this.store = store;
  }

  /** Tells whether a run, which may have a cap, needs no further attempt. */
  boolean settles(RunConfig config, Recording recording) {
    return rowId(config, recording) != null;
  }

  /** Tells whether an attempt that failed has left a row, or has lost to an earlier good one. */
  boolean settlesFailure(RunConfig config) {
    return settles(config, new Recording(false, false));
  }

  boolean hasBound(RunConfig config, Recording recording) {
    return store.hasBound(config.boundId(recording.certificate()));
  }

  /** Tells whether a bound has a row, be it an error. */
  boolean hasTriedBound(RunConfig config, Recording recording) {
    return store.boundState(config.boundId(recording.certificate())) != null;
  }

  /** Returns what there is of a run without its cap. */
  @Nullable RunState state(RunConfig config) {
    return store.state(config.uncapped().runId());
  }

  /** Tells whether this driver had a run done, and got only an error row. */
  boolean hasFailed(RunConfig config) {
    return !failures.isEmpty() && failures.contains(config.uncapped().runId());
  }

  /** Returns how many rows this driver has published. */
  int arrivals() {
    return arrivals.get();
  }

  /** Returns the outcome of a run that is settled. */
  synchronized Finish outcome(RunConfig config) throws IOException {
    if (outcomes == null) {
      Map<RunKey, Finish> stored = new HashMap<>();
      store.forEachRun(
          Finish.COLUMNS, row -> stored.put(RunKey.of(row.runId()), Finish.of(row::get)));
      outcomes = stored;
    }
    String id = Objects.requireNonNull(rowId(config, new Recording(false, false)));
    return Objects.requireNonNull(outcomes.get(RunKey.of(id)));
  }

  /** Publishes what the executors have committed. */
  synchronized void publish() throws IOException {
    Map<RunKey, Finish> kept = outcomes;
    store.publish(kept == null ? List.of() : Finish.COLUMNS, row -> arrive(row, kept));
  }

  private void arrive(StoredRow row, @Nullable Map<RunKey, Finish> kept) {
    arrivals.incrementAndGet();
    if (RunState.of(row).failed()) {
      failures.add(row.runId());
    } else {
      failures.remove(row.runId());
    }
    if (kept != null) {
      kept.put(RunKey.of(row.runId()), Finish.of(row::get));
    }
  }

  private @Nullable String rowId(RunConfig config, Recording recording) {
    RunConfig full = config.uncapped();
    String id = full.runId();
    if (satisfies(id, recording) || failures.contains(id)) {
      return id;
    }
    return !config.equals(full) && satisfies(config.runId(), recording) ? config.runId() : null;
  }

  private boolean satisfies(String runId, Recording recording) {
    RunState state = store.state(runId);
    return state != null && state.satisfies(recording);
  }
}
