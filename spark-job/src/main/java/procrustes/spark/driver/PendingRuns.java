package procrustes.spark.driver;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.SweepGrid;
import procrustes.internal.schedule.Task;
import procrustes.internal.stats.race.TrialRunner.Trial;
import procrustes.internal.text.Units;
import procrustes.spark.store.RunState;
import procrustes.spark.store.fs.Folder;

/** The runs and bounds that a folder lacks, has only as errors, or has without a wanted record. */
final class PendingRuns {
  private final Sweep sweep;
  private final StoredRuns stored;
  private final SweepGrid grid;
  private final BitSet items = new BitSet();
  private final Map<Integer, Long> caps = new HashMap<>();
  private Recording recording;
  private int runs;
  private int failed;
  private int unrecorded;
  private int bounds;

  private PendingRuns(Sweep sweep, StoredRuns stored) {
    this.sweep = sweep;
    this.stored = stored;
    grid = SweepGrid.of(sweep);
    recording = sweep.recording();
  }

  /** Finds what is lacking of a whole sweep. */
  static PendingRuns of(Sweep sweep, StoredRuns stored) {
    PendingRuns pending = new PendingRuns(sweep, stored);
    for (int run = 0; run < sweep.size(); run++) {
      pending.consider(run, sweep.run(run));
    }
    if (sweep.recording().certificate().isStrong()) {
      pending.considerBounds();
    }
    return pending;
  }

  /** Finds what is lacking of some runs, each of which may be asked for once. */
  static PendingRuns of(Sweep sweep, StoredRuns stored, List<Trial> requests) {
    if (requests.stream().mapToInt(Trial::run).distinct().count() < requests.size()) {
      throw new IllegalArgumentException("a round asks for one run twice");
    }
    PendingRuns pending = new PendingRuns(sweep, stored);
    for (Trial request : requests) {
      int item = pending.grid.itemOf(request.run());
      request.workCap().ifPresent(cap -> pending.caps.put(item, cap));
      pending.consider(request.run(), pending.config(item));
    }
    return pending;
  }

  BitSet items() {
    return items;
  }

  /** Returns how many of the runs have no row yet. */
  int absent() {
    return runs - failed - unrecorded;
  }

  /** Returns what the spec asks for, and whatever else the rows to be replaced already have. */
  Recording recording() {
    return recording;
  }

  /** Returns an item's run, with its cap. */
  RunConfig config(int item) {
    return Assignment.config(sweep, grid, item, caps);
  }

  Assignment assign(Task task) {
    HashMap<Integer, Long> own = new HashMap<>();
    for (int position = 0; position < task.size() && !caps.isEmpty(); position++) {
      own.computeIfAbsent(task.item(position), caps::get);
    }
    return new Assignment(task, own, recording);
  }

  /** Tells whether the store has what an item should leave, given whether it ended in an error. */
  boolean isStored(int item, boolean error) {
    RunConfig config = config(item);
    if (grid.isBound(item)) {
      return error ? stored.hasTriedBound(config, recording) : stored.hasBound(config, recording);
    }
    return error ? stored.settlesFailure(config) : stored.settles(config, sweep.recording());
  }

  /** Counts the items that have ended in an error, once all are stored. */
  SweepDriver.Errors errors() {
    long runErrors =
        items.stream()
            .filter(item -> !grid.isBound(item) && stored.hasFailed(config(item)))
            .count();
    long boundErrors =
        items.stream()
            .filter(item -> grid.isBound(item) && !stored.hasBound(config(item), recording))
            .count();
    return new SweepDriver.Errors(runErrors, boundErrors);
  }

  /** Names the items, as the end of "3 of ...". */
  String total() {
    if (bounds == 0) {
      return Units.count(runs, "run");
    }
    return runs == 0
        ? Units.count(bounds, "bound")
        : String.format(Locale.ROOT, "%,d runs and bounds", runs + bounds);
  }

  String describe(Folder folder) {
    StringBuilder text = new StringBuilder(Units.count(sweep.size(), "run"));
    text.append(" in ").append(folder).append(": ");
    if (items.isEmpty()) {
      return text.append("all done, nothing to run").toString();
    }
    text.append(String.format(Locale.ROOT, "%,d done, %,d to run", sweep.size() - runs, runs));
    if (failed > 0) {
      text.append("; retrying ").append(Units.count(failed, "error"));
    }
    if (unrecorded > 0) {
      text.append("; repeating ").append(unrecorded).append(" to record traces or solutions");
    }
    if (bounds > 0) {
      text.append("; ").append(Units.count(bounds, "bound")).append(" to compute");
    }
    return text.toString();
  }

  private void consider(int run, RunConfig config) {
    RunState state = stored.state(config);
    // Most runs of a large sweep are told by their state, which saves making their ids again.
    boolean settled =
        (state != null && state.satisfies(sweep.recording()))
            || ((state != null || !caps.isEmpty()) && stored.settles(config, sweep.recording()));
    if (settled) {
      return;
    }
    items.set(grid.itemOf(run));
    runs++;
    if (state != null && state.failed()) {
      failed++;
    } else if (state != null) {
      unrecorded++;
      recording =
          new Recording(
              recording.traces() || state.trace(),
              recording.solutions() || state.solution(),
              recording.certificate());
    }
  }

  private void considerBounds() {
    int runsAProblem = grid.seeds() * grid.solvers();
    for (int run = 0; run < sweep.size(); ) {
      RunConfig config = sweep.run(run);
      if (!stored.hasBound(config, recording)) {
        items.set(grid.boundOf(run));
        bounds++;
      }
      run += config.family().seedEffect() == SeedEffect.DATA ? grid.solvers() : runsAProblem;
    }
  }
}
