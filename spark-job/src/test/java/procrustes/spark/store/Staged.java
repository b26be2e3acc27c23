package procrustes.spark.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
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

  void stage(Folder folder, int from, int to) throws IOException {
    PartWriter writer = new PartWriter(folder, sweep.recording(), 0);
    for (RunResult result : results.subList(from, to)) {
      writer.add(result);
    }
    writer.commit();
  }

  /** Does what {@code run} does: the runs that the folder lacks, then a compaction. */
  void complete(Folder folder) throws IOException {
    try (Store store = Store.open(folder, notice -> {})) {
      store.register(sweep);
      PartWriter writer = new PartWriter(folder, sweep.recording(), 0);
      for (RunResult result : results) {
        RunState state = store.state(result.config().runId());
        if (state == null || !state.satisfies(sweep.recording())) {
          writer.add(result);
        }
      }
      writer.commit();
      store.publish((task, runs) -> {});
      compact(store);
    }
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
}
