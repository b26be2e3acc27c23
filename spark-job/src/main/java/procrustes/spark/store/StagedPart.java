package procrustes.spark.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.example.data.Group;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.PartNames;
import procrustes.spark.store.fs.Table;
import procrustes.spark.store.parquet.ParquetOutput;

/**
 * Stages one part. Nothing that it writes is visible until the driver publishes it, so retried,
 * speculative and orphaned tasks do no harm. After a failure it may hold half a run, so it deletes
 * its files and must not be used again.
 */
final class StagedPart {
  /** Handing one row at a time to the writing thread would cost as much as a tiny run. */
  private static final int BATCH_RUNS = 100;

  private final Folder folder;
  private final String name;
  private final Map<Table, ParquetOutput> files = new EnumMap<>(Table.class);
  private final Map<RunKey, RunState> states = new HashMap<>();

  private final List<NewRows> unwritten = new ArrayList<>();

  StagedPart(Folder folder, Table lead) {
    this.folder = folder;
    name = PartNames.staged(lead);
  }

  /** A part holds each run once, so a row that is to replace one of its own needs another part. */
  boolean takes(NewRows rows) {
    RunState earlier = states.get(rows.key());
    return rows.lead() == PartNames.lead(name)
        && (earlier == null || earlier.equals(rows.state()) || !rows.state().replaces(earlier));
  }

  /**
   * Keeps rows that it {@link #takes}, unless it has their run from another attempt.
   *
   * @return whether it is time to {@link #write}, as it always is after a trace or a solution
   */
  boolean add(NewRows rows) {
    if (states.putIfAbsent(rows.key(), rows.state()) == null) {
      unwritten.add(rows);
    }
    return unwritten.size() >= BATCH_RUNS || rows.tables().size() > 1;
  }

  void write() throws IOException {
    try {
      for (NewRows rows : unwritten) {
        for (var table : rows.tables().entrySet()) {
          ParquetOutput file = file(table.getKey());
          for (Group row : table.getValue()) {
            file.write(row);
          }
        }
      }
      unwritten.clear();
    } catch (IOException | RuntimeException | Error e) {
      abandon(e);
      throw e;
    }
  }

  /** Makes the rows durable. */
  void commit() throws IOException {
    write();
    try {
      for (ParquetOutput file : files.values()) {
        file.finish();
      }
    } catch (IOException | RuntimeException e) {
      abandon(e);
      throw e;
    }
    // A rename that seems to fail may have happened, so from here on the files must stay.
    Staging.markReady(folder, name);
  }

  private ParquetOutput file(Table table) throws IOException {
    ParquetOutput file = files.get(table);
    if (file == null) {
      file = new ParquetOutput(folder, Staging.file(folder, name, table), table.schema(), Map.of());
      files.put(table, file);
    }
    return file;
  }

  private void abandon(Throwable failure) {
    files.values().forEach(file -> file.abandon(failure));
  }
}
