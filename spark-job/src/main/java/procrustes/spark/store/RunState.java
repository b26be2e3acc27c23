package procrustes.spark.store;

import java.util.List;
import procrustes.Status;
import procrustes.internal.run.ColumnNames;
import procrustes.internal.run.Recording;
import procrustes.spark.store.fs.Table;

/** What a folder holds of one run. */
public record RunState(boolean failed, boolean trace, boolean solution) {
  /** The columns that {@link #of} and {@link StoredRow#isCapped} read. */
  public static final List<String> COLUMNS =
      List.of(
          ColumnNames.RUN_ID,
          ColumnNames.STATUS,
          ColumnNames.TRACE_RECORDED,
          ColumnNames.SOLUTION_RECORDED,
          ColumnNames.WORK_CAP);

  /** Reads the state from a run's row. A trace or solution whose file is lost does not count. */
  public static RunState of(StoredRow row) {
    return new RunState(
        Status.ERROR.label().equals(row.get(ColumnNames.STATUS)),
        row.recorded(Table.TRACES) && row.part().has(Table.TRACES),
        row.recorded(Table.SOLUTIONS) && row.part().has(Table.SOLUTIONS));
  }

  /** The number of values that {@link #code} has. */
  static final int CODES = 8;

  static RunState ofCode(int code) {
    return new RunState((code & 1) != 0, (code & 2) != 0, (code & 4) != 0);
  }

  int code() {
    return (failed ? 1 : 0) | (trace ? 2 : 0) | (solution ? 4 : 0);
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
