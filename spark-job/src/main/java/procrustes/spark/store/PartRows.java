package procrustes.spark.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.parquet.schema.MessageType;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Parallel;
import procrustes.spark.store.fs.Table;
import procrustes.spark.store.parquet.ParquetInput;

/** Reads some columns of parts, always with the one that identifies the run or the bound. */
public final class PartRows {
  /** Decoding a larger part takes longer than fetching it, and its reader holds a row group. */
  private static final long SMALL_BYTES = 1 << 20;

  private static final int THREADS_FOR_LARGE_PARTS = 2;

  private static final int BATCH_ROWS = 512;

  private PartRows() {}

  /** Applies an action that reads a part to each of some, with few large ones open at a time. */
  static void forEachPart(Collection<Part> parts, Table table, Parallel.Action<Part> action)
      throws IOException {
    Predicate<Part> large = part -> part.has(table) && part.file(table).bytes() > SMALL_BYTES;
    Parallel.forEach(parts.stream().filter(large).toList(), THREADS_FOR_LARGE_PARTS, action);
    Parallel.forEach(parts.stream().filter(large.negate()).toList(), action);
  }

  /** Passes on the rows that some parts have in a table, one call at a time. */
  public static void forEach(
      Folder folder,
      Collection<Part> parts,
      Table table,
      Collection<String> columns,
      Consumer<StoredRow> action)
      throws IOException {
    Object turn = new Object();
    forEachPart(
        parts.stream().filter(part -> part.has(table)).toList(),
        table,
        part -> readInTurn(folder, part, table, columns, turn, action));
  }

  /** Decodes beside other threads, and passes the rows on in batches while it holds a lock. */
  static void readInTurn(
      Folder folder,
      Part part,
      Table table,
      Collection<String> columns,
      Object turn,
      Consumer<StoredRow> action)
      throws IOException {
    List<StoredRow> batch = new ArrayList<>();
    Runnable pass =
        () -> {
          synchronized (turn) {
            batch.forEach(action);
          }
          batch.clear();
        };
    read(
        folder,
        part,
        table,
        columns,
        row -> {
          batch.add(row);
          if (batch.size() == BATCH_ROWS) {
            pass.run();
          }
        });
    pass.run();
  }

  static void read(
      Folder folder, Part part, Table table, Collection<String> columns, Consumer<StoredRow> action)
      throws IOException {
    Set<String> projection = new HashSet<>(columns);
    projection.add(table.key());
    try (ParquetInput input = new ParquetInput(folder, part.file(table))) {
      MessageType selection = input.select(projection);
      Map<String, Integer> positions = new HashMap<>();
      // Callers name columns by constants, which a look-up then tells by identity.
      selection
          .getFields()
          .forEach(field -> positions.put(field.getName().intern(), positions.size()));
      input.readCells(selection, cells -> action.accept(new StoredRow(part, positions, cells)));
    }
  }
}
