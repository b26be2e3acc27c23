package procrustes.spark.store;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.run.Column;
import procrustes.internal.run.Columns;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunResult;

/**
 * Stages a task's results, on its executor. Nothing that it writes is visible until the driver
 * publishes it, so retried, speculative and orphaned tasks do no harm. Thread-safe.
 */
public final class PartWriter {
  private final Folder folder;
  private final Recording recording;
  private final int task;
  private final Map<Table, MessageType> schemas = new EnumMap<>(Table.class);
  private final Map<Table, ParquetWriter<Group>> open = new EnumMap<>(Table.class);
  private String part = "";
  private boolean broken;

  /** Prepares to write for the task of the given number. */
  public PartWriter(Folder folder, Recording recording, int task) {
    this.folder = folder;
    this.recording = recording;
    this.task = task;
    schemas.put(Table.RUNS, Table.RUNS.schema());
    if (recording.traces()) {
      schemas.put(Table.TRACES, Table.TRACES.schema());
    }
    if (recording.solutions()) {
      schemas.put(Table.SOLUTIONS, Table.SOLUTIONS.schema());
    }
  }

  /** Returns the number of the task that staged a part. */
  static int task(String part) {
    return Integer.parseInt(part, 0, part.indexOf('-'), 10);
  }

  /** Adds a run to the current part. */
  public synchronized void add(RunResult result) throws IOException {
    beginWriting();
    if (open.isEmpty()) {
      part = task + "-" + UUID.randomUUID();
      for (var schema : schemas.entrySet()) {
        var file = Staging.file(folder, part, schema.getKey());
        open.put(schema.getKey(), ParquetFiles.writer(folder, file, schema.getValue(), Map.of()));
      }
    }
    for (var writer : open.entrySet()) {
      write(writer.getKey(), result, writer.getValue());
    }
    broken = false;
  }

  /** Makes the runs added so far durable. The next run begins a new part. */
  public synchronized void commit() throws IOException {
    beginWriting();
    if (!open.isEmpty()) {
      for (ParquetWriter<Group> writer : open.values()) {
        writer.close();
      }
      open.clear();
      Staging.markReady(folder, part);
    }
    broken = false;
  }

  /** After any failure the part may hold half a run, so it must never be marked ready. */
  private void beginWriting() throws IOException {
    if (broken) {
      throw new IOException("an earlier write to " + folder + " failed");
    }
    broken = true;
  }

  private void write(Table table, RunResult result, ParquetWriter<Group> writer)
      throws IOException {
    MessageType schema = schemas.get(table);
    String runId = result.config().runId();
    switch (table) {
      case RUNS ->
          writer.write(
              append(new SimpleGroup(schema), Columns.RUNS, result)
                  .append(Table.TRACE_RECORDED, recording.traces())
                  .append(Table.SOLUTION_RECORDED, recording.solutions()));
      case TRACES -> {
        for (var iterate : result.trace()) {
          Group row = new SimpleGroup(schema).append(Table.RUN_ID, runId);
          writer.write(append(row, Columns.TRACES, iterate));
        }
      }
      case SOLUTIONS -> {
        DMatrixRMaj x = result.solution();
        if (x != null) {
          Group row = new SimpleGroup(schema).append(Table.RUN_ID, runId);
          row.append("m", x.numRows).append("n", x.numCols);
          for (int index = 0; index < x.getNumElements(); index++) {
            row.add("x", x.get(index));
          }
          writer.write(row);
        }
      }
    }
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
          case TIMESTAMP ->
              row.add(name, ChronoUnit.MICROS.between(Instant.EPOCH, (Instant) value));
        }
      }
    }
    return row;
  }
}
