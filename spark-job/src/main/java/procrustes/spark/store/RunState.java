package procrustes.spark.store;

import java.util.List;
import procrustes.Status;
import procrustes.internal.run.Recording;

/** What a folder holds of one run. */
public record RunState(boolean failed, boolean trace, boolean solution) {
  /** The columns that {@link #of} reads. */
  public static final List<String> COLUMNS =
      List.of(Table.RUN_ID, "status", Table.TRACE_RECORDED, Table.SOLUTION_RECORDED);

  /** Reads the state from a run's row. */
  public static RunState of(StoredRow row) {
    return new RunState(
        Status.ERROR.label().equals(row.get("status")),
        row.get(Table.TRACE_RECORDED) instanceof Boolean trace && trace,
        row.get(Table.SOLUTION_RECORDED) instanceof Boolean solution && solution);
  }

  /** Tells whether a spec that asks for this recording has nothing left to do for the run. */
  public boolean satisfies(Recording wanted) {
    return !failed && (trace || !wanted.traces()) && (solution || !wanted.solutions());
  }

  /**
   * A later row replaces an error, or a row that it strictly adds to. Otherwise the first stays.
   */
  boolean replaces(RunState earlier) {
    return earlier.failed
        || (!equals(earlier) && satisfies(new Recording(earlier.trace, earlier.solution)));
  }
}
