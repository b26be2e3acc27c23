package procrustes.spark.store;

import java.util.List;
import procrustes.Status;
import procrustes.internal.run.Recording;

/** What a folder holds of one run. */
public record RunState(boolean failed, boolean trace, boolean solution) {
  /** The columns that {@link #of} and {@link StoredRow#isCapped} read. */
  public static final List<String> COLUMNS =
      List.of(
          Table.RUN_ID, "status", Table.TRACE_RECORDED, Table.SOLUTION_RECORDED, Table.WORK_CAP);

  /** Reads the state from a run's row. A trace or solution whose file is lost does not count. */
  public static RunState of(StoredRow row) {
    return new RunState(
        Status.ERROR.label().equals(row.get("status")),
        row.recorded(Table.TRACES) && row.part().has(Table.TRACES),
        row.recorded(Table.SOLUTIONS) && row.part().has(Table.SOLUTIONS));
  }

  /** Tells whether a spec that asks for this recording has nothing left to do for the run. */
  public boolean satisfies(Recording wanted) {
    return satisfies(wanted.traces(), wanted.solutions());
  }

  private boolean satisfies(boolean wantsTrace, boolean wantsSolution) {
    return !failed && (trace || !wantsTrace) && (solution || !wantsSolution);
  }

  /**
   * A later row replaces an error, or a row that it strictly adds to. Otherwise the first stays.
   */
  boolean replaces(RunState earlier) {
    return earlier.failed || (!equals(earlier) && satisfies(earlier.trace, earlier.solution));
  }
}
