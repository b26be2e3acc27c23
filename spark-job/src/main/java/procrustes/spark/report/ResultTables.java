package procrustes.spark.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.ObservationReader;
import procrustes.internal.stats.rows.RowCells;
import procrustes.internal.stats.rows.Runs;
import procrustes.spark.store.read.Snapshot;

/** The rows of a folder's tables, passed on one call at a time and in no particular order. */
public interface ResultTables {
  void forEachRun(Collection<String> columns, Consumer<RowCells> action) throws IOException;

  void forEachBound(Collection<String> columns, Consumer<RowCells> action) throws IOException;

  /** The rows have {@code run_id} too. */
  void forEachTracePoint(Set<String> runIds, Collection<String> columns, Consumer<RowCells> action)
      throws IOException;

  static ResultTables of(Snapshot snapshot) {
    return new ResultTables() {
      @Override
      public void forEachRun(Collection<String> columns, Consumer<RowCells> action)
          throws IOException {
        snapshot.forEachRun(columns, row -> action.accept(row::get));
      }

      @Override
      public void forEachBound(Collection<String> columns, Consumer<RowCells> action)
          throws IOException {
        snapshot.forEachBound(columns, row -> action.accept(row::get));
      }

      @Override
      public void forEachTracePoint(
          Set<String> runIds, Collection<String> columns, Consumer<RowCells> action)
          throws IOException {
        snapshot.forEachTracePoint(runIds, columns, row -> action.accept(row::get));
      }
    };
  }

  default Runs readRuns() throws IOException {
    return readRuns(List.of(), (run, row) -> {});
  }

  /** Shows each run to a listener too, with more of its columns, to save a second pass. */
  default Runs readRuns(List<String> moreColumns, BiConsumer<Observation, RowCells> listener)
      throws IOException {
    ObservationReader reader = new ObservationReader();
    forEachBound(ObservationReader.BOUND_COLUMNS, reader::addBound);
    List<String> columns = new ArrayList<>(ObservationReader.COLUMNS);
    columns.addAll(moreColumns);

    forEachRun(columns, row -> listener.accept(reader.read(row), row));
    return reader.runs();
  }
}
