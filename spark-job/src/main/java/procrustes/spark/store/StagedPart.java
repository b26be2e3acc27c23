package procrustes.spark.store;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.example.data.Group;

/**
 * Stages one part. Nothing that it writes is visible until the driver publishes it, so retried,
 * speculative and orphaned tasks do no harm. After a failure it may hold half a run, so it deletes
 * its files and must not be used again.
 */
final class StagedPart {
  private final Folder folder;
  private final String name;
  private final Map<Table, ParquetOutput> files = new EnumMap<>(Table.class);
  private final Map<RunKey, RunState> states = new HashMap<>();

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

  /** Adds rows that it {@link #takes}, unless it has their run from another attempt. */
  void add(NewRows rows) throws IOException {
    if (states.putIfAbsent(rows.key(), rows.state()) != null) {
      return;
    }
    try {
      for (var table : rows.tables().entrySet()) {
        ParquetOutput file = file(table.getKey());
        for (Group row : table.getValue()) {
          file.write(row);
        }
      }
    } catch (IOException | RuntimeException | Error e) {
      abandon(e);
      throw e;
    }
  }

  /** Makes the rows durable. */
  void commit() throws IOException {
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
