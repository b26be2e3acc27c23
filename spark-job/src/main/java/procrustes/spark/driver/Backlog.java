package procrustes.spark.driver;

import java.util.List;
import java.util.Locale;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.text.Units;
import procrustes.spark.store.RunState;
import procrustes.spark.store.Store;

/** The runs of a sweep that a folder lacks, has only as errors, or has without a wanted record. */
final class Backlog {
  private final Sweep sweep;
  private final Store store;
  private final List<RunCost> runs;
  private Recording recording;
  private int failed;
  private int unrecorded;

  Backlog(Sweep sweep, Store store) {
    this.sweep = sweep;
    this.store = store;
    recording = sweep.recording();
    runs = RunCost.estimate(sweep, this::admit);
  }

  List<RunCost> runs() {
    return runs;
  }

  /** Returns what the spec asks for, and whatever else the rows to be replaced already have. */
  Recording recording() {
    return recording;
  }

  String describe() {
    StringBuilder text = new StringBuilder(Units.count(sweep.size(), "run"));
    text.append(" in ").append(store.folder()).append(": ");
    if (runs.isEmpty()) {
      return text.append("all done, nothing to run").toString();
    }
    int done = sweep.size() - runs.size();
    text.append(String.format(Locale.ROOT, "%,d done, %,d to run", done, runs.size()));
    if (failed > 0) {
      text.append("; retrying ").append(Units.count(failed, "error"));
    }
    if (unrecorded > 0) {
      text.append("; repeating ").append(unrecorded).append(" to record traces or solutions");
    }
    return text.toString();
  }

  private boolean admit(RunConfig config) {
    RunState state = store.state(config.runId());
    if (state == null) {
      return true;
    }
    if (state.satisfies(sweep.recording())) {
      return false;
    }
    if (state.failed()) {
      failed++;
    } else {
      unrecorded++;
      recording =
          new Recording(
              recording.traces() || state.trace(), recording.solutions() || state.solution());
    }
    return true;
  }
}
