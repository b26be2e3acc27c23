package procrustes.spark.driver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.SweepGrid;
import procrustes.internal.schedule.Task;
import procrustes.internal.spec.SpecReader;
import procrustes.spark.testing.Specs;

/** Sweeps, and tasks that the scheduler would not make. */
final class Assignments {
  private Assignments() {}

  static Sweep sweep(Path directory, String yaml) throws IOException {
    return SpecReader.read(Specs.write(directory, yaml).toString(), FileSource.LOCAL, notice -> {});
  }

  /** Returns all runs of a sweep in one task. */
  static Assignment whole(Sweep sweep, double budget) {
    int[] items = IntStream.range(0, sweep.size()).map(SweepGrid.of(sweep)::itemOf).toArray();
    return new Assignment(new Task(0, items, 0, budget), Map.of(), sweep.recording());
  }
}
