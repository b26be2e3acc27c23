package procrustes.spark.store;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.schema.MessageType;
import org.ejml.data.DMatrixRMaj;
import procrustes.Status;
import procrustes.internal.run.Column;
import procrustes.internal.run.ColumnNames;
import procrustes.internal.run.Columns;
import procrustes.internal.run.InstanceBound;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunResult;
import procrustes.spark.store.fs.Table;
import procrustes.spark.store.parquet.NamedDoubles;

/**
 * The rows that a run or a bound adds to each table.
 *
 * @param tables names every table that is recorded, even one that gets no row
 */
record NewRows(Table lead, RunKey key, RunState state, Map<Table, List<Group>> tables) {
  private static final MessageType RUN = Table.RUNS.schema();
  private static final MessageType TRACE = Table.TRACES.schema();
  private static final MessageType SOLUTION = Table.SOLUTIONS.schema();
  private static final MessageType BOUND = Table.BOUNDS.schema();

  static NewRows of(RunResult result, Recording recording) {
    Map<Table, List<Group>> rows = new EnumMap<>(Table.class);
    Group run =
        append(new SimpleGroup(RUN), Columns.RUNS, result)
            .append(Table.TRACE_RECORDED, recording.traces())
            .append(Table.SOLUTION_RECORDED, recording.solutions());
    String runId = run.getString(Table.RUN_ID, 0);
    rows.put(Table.RUNS, List.of(run));
    if (recording.traces()) {
      rows.put(
          Table.TRACES,
          result.trace().stream()
              .map(iterate -> append(begin(TRACE, runId), Columns.TRACES, iterate))
              .toList());
    }
    if (recording.solutions()) {
      DMatrixRMaj x = result.solution();
      rows.put(Table.SOLUTIONS, x == null ? List.of() : List.of(solution(runId, x)));
    }
    var state = new RunState(failed(run), recording.traces(), recording.solutions());
    return new NewRows(Table.RUNS, RunKey.of(runId), state, rows);
  }

  static NewRows of(InstanceBound bound) {
    Group row = append(new SimpleGroup(BOUND), Columns.BOUNDS, bound);
    return new NewRows(
        Table.BOUNDS,
        RunKey.of(row.getString(Table.BOUNDS.key(), 0)),
        new RunState(failed(row), false, false),
        Map.of(Table.BOUNDS, List.of(row)));
  }

  private static boolean failed(Group row) {
    return Status.ERROR.label().equals(row.getString(ColumnNames.STATUS, 0));
  }

  private static Group begin(MessageType schema, String runId) {
    return new SimpleGroup(schema).append(Table.RUN_ID, runId);
  }

  private static Group solution(String runId, DMatrixRMaj x) {
    Group row =
        begin(SOLUTION, runId).append(ColumnNames.M, x.numRows).append(ColumnNames.N, x.numCols);
    int entries = SOLUTION.getFieldIndex(ColumnNames.X);
    for (int index = 0; index < x.getNumElements(); index++) {
      row.add(entries, x.get(index));
    }
    return row;
  }

  private static <T> Group append(Group row, List<Column<T>> columns, T source) {
    for (Column<T> column : columns) {
      Object value = column.value().apply(source);
      if (value != null) {
        String name = column.name();
        switch (column.type()) {
          case STRING -> row.add(name, (String) value);
          case INT -> row.add(name, ((Number) value).intValue());
          case LONG -> row.add(name, ((Number) value).longValue());
          case DOUBLE -> row.add(name, ((Number) value).doubleValue());
          case BOOLEAN -> row.add(name, (boolean) value);
          case NAMED_DOUBLES -> NamedDoubles.write((Map<?, ?>) value, row.addGroup(name));
          case TIMESTAMP ->
              row.add(name, ChronoUnit.MICROS.between(Instant.EPOCH, (Instant) value));
        }
      }
    }
    return row;
  }
}
