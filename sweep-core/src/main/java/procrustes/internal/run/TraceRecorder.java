package procrustes.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import procrustes.Iterate;

/** Keeps evenly spaced iterates of a run, doubling their spacing whenever it has too many. */
final class TraceRecorder implements Consumer<Iterate> {
  static final int CAPACITY = 300;

  private final List<Iterate> kept = new ArrayList<>();
  private long spacing = 1;

  @Override
  public void accept(Iterate iterate) {
    if (iterate.iteration() % spacing == 0) {
      kept.add(iterate);
    }
    if (kept.size() >= CAPACITY) {
      spacing *= 2;
      kept.removeIf(earlier -> earlier.iteration() % spacing != 0);
    }
  }

  /** The trace, ending with the figures of the run's row. */
  List<Iterate> endingWith(Iterate last) {
    kept.removeIf(earlier -> earlier.iteration() == last.iteration());
    kept.add(last);
    return List.copyOf(kept);
  }
}
