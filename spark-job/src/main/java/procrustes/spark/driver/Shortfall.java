package procrustes.spark.driver;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.SweepGrid;
import procrustes.internal.schedule.Task;
import procrustes.internal.text.Units;
import procrustes.spark.store.Folder;
import procrustes.spark.store.RunState;

/** The runs and bounds that a folder lacks, has only as errors, or has without a wanted record. */
final class Shortfall {
  private final Sweep sweep;
  private final Inventory inventory;
  private final SweepGrid grid;
  private final BitSet items = new BitSet();
  private final Map<Integer, Long> caps = new HashMap<>();
  private Recording recording;
  private int runs;
  private int failed;
  private int unrecorded;
  private int bounds;

  private Shortfall(Sweep sweep, Inventory inventory) {
    this.sweep = sweep;
    this.inventory = inventory;
    grid = SweepGrid.of(sweep);
    recording = sweep.recording();
  }

  /** Finds what is lacking of a whole sweep. */
  static Shortfall of(Sweep sweep, Inventory inventory) {
    Shortfall shortfall = new Shortfall(sweep, inventory);
    for (int run = 0; run < sweep.size(); run++) {
      shortfall.consider(run, sweep.run(run));
    }
    if (sweep.recording().certificate() == CertificateLevel.STRONG) {
      shortfall.considerBounds();
    }
    return shortfall;
  }

  /** Finds what is lacking of some runs, each of which may be asked for once. */
  static Shortfall of(Sweep sweep, Inventory inventory, List<RunRequest> requests) {
    if (requests.stream().mapToInt(RunRequest::run).distinct().count() < requests.size()) {
      throw new IllegalArgumentException("a round asks for one run twice");
    }
    Shortfall shortfall = new Shortfall(sweep, inventory);
    for (RunRequest request : requests) {
      int item = shortfall.grid.itemOf(request.run());
      request.workCap().ifPresent(cap -> shortfall.caps.put(item, cap));
      shortfall.consider(request.run(), shortfall.config(item));
    }
    return shortfall;
  }

  BitSet items() {
    return items;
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
      return error ? inventory.hasTriedBound(config) : inventory.hasBound(config);
    }
    return error ? inventory.settlesFailure(config) : inventory.settles(config, sweep.recording());
  }

  /** Counts the items that have ended in an error, once all are stored. */
  SweepDriver.Errors errors() {
    long runErrors =
        items.stream()
            .filter(item -> !grid.isBound(item) && inventory.hasFailed(config(item)))
            .count();
    long boundErrors =
        items.stream()
            .filter(item -> grid.isBound(item) && !inventory.hasBound(config(item)))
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
    RunState state = inventory.state(config);
    // Most runs of a large sweep are told by their state, which saves making their ids again.
    boolean settled =
        (state != null && state.satisfies(sweep.recording()))
            || ((state != null || !caps.isEmpty()) && inventory.settles(config, sweep.recording()));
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
      if (!inventory.hasBound(config)) {
        items.set(grid.boundOf(run));
        bounds++;
      }
      run += config.family().seedEffect() == SeedEffect.DATA ? grid.solvers() : runsAProblem;
    }
  }
}
