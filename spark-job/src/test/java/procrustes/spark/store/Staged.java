package procrustes.spark.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import procrustes.internal.certify.LowerBound;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.InstanceBound;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.read.Census;
import procrustes.spark.store.read.Snapshot;
import procrustes.spark.testing.Specs;

/** Plays the executors' part in a small sweep, without Spark. */
record Staged(Sweep sweep, List<RunResult> results) {
  static Staged small(Path directory) throws IOException {
    Path spec = Specs.write(directory, Specs.SMALL.replace("200", "3"));
    Sweep sweep = SpecReader.read(spec.toString(), FileSource.LOCAL, notice -> {});
    Runner runner = new Runner(sweep.recording(), "", () -> false);
    return new Staged(
        sweep, IntStream.range(0, sweep.size()).mapToObj(sweep::run).map(runner::run).toList());
  }

  /** Returns an outbox of its own, which commits only when it is told to. */
  static Outbox outbox(Folder folder) {
    return Outbox.open(folder, new SharedWriter((delay, action) -> {}));
  }

  static void publish(Store store) throws IOException {
    store.publish(List.of(), row -> {});
  }

  static void compact(Store store) throws IOException {
    store.compact(
        merges -> {
          List<String> names = new ArrayList<>();
          for (Merge merge : merges) {
            names.add(merge.run(store.folder()));
          }
          return names;
        });
  }

  static Census census(Folder folder) throws IOException {
    return Snapshot.read(folder, Census::of);
  }

  String runId(int run) {
    return sweep.run(run).runId();
  }

  /** Returns the result that a run would have had if it had thrown. */
  RunResult error(int run) {
    RunResult good = results.get(run);
    return RunResult.bare(good.config(), null, "it threw", null, good.execution());
  }

  InstanceBound bound(int run, InstanceBound.Completion status) {
    LowerBound bound = new LowerBound(0.25, 0.5, "diagonal", 1, List.of());
    return new InstanceBound(
        sweep.run(run), CertificateLevel.STRONG, bound, status, "", 0, Instant.EPOCH);
  }

  void stage(Folder folder, int from, int to) throws IOException {
    stage(folder, results.subList(from, to));
  }

  void stage(Folder folder, List<RunResult> chosen) throws IOException {
    try (Outbox outbox = outbox(folder)) {
      for (RunResult result : chosen) {
        outbox.add(result, sweep.recording());
      }
      outbox.commit();
    }
  }

  void stageBound(Folder folder, int run, InstanceBound.Completion status) throws IOException {
    try (Outbox outbox = outbox(folder)) {
      outbox.add(bound(run, status));
      outbox.commit();
    }
  }

  /** Does what {@code run} does, and returns the notices. */
  List<String> complete(Folder folder) throws IOException {
    List<String> notices = new CopyOnWriteArrayList<>();
    try (Store store = Store.open(folder, notices::add)) {
      store.register(sweep);
      stage(folder, results.stream().filter(result -> !isDone(store, result)).toList());
      publish(store);
      compact(store);
    }
    return notices;
  }

  private boolean isDone(Store store, RunResult result) {
    RunState state = store.state(result.config().runId());
    return state != null && state.satisfies(sweep.recording());
  }
}
