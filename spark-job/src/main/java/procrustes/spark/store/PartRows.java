package procrustes.spark.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Reads some columns of parts, always with the one that identifies the run or the bound. */
final class PartRows {
  private PartRows() {}

  /** Passes on the rows that some parts have in a table, one call at a time. */
  static void forEach(
      Folder folder,
      Collection<Part> parts,
      Table table,
      Collection<String> columns,
      Consumer<StoredRow> action)
      throws IOException {
    Object turn = new Object();
    Parallel.forEach(
        parts.stream().filter(part -> part.has(table)).toList(),
        part ->
            read(
                folder,
                part,
                table,
                columns,
                row -> {
                  synchronized (turn) {
                    action.accept(row);
                  }
                }));
  }

  /** Returns the rows of a part's lead table. */
  static List<StoredRow> list(Folder folder, Part part, Collection<String> columns)
      throws IOException {
    List<StoredRow> rows = new ArrayList<>();
    read(folder, part, part.lead(), columns, rows::add);
    return rows;
  }

  static void read(
      Folder folder, Part part, Table table, Collection<String> columns, Consumer<StoredRow> action)
      throws IOException {
    Set<String> projection = new HashSet<>(columns);
    projection.add(table.key());
    ParquetInput.read(
        folder, part.file(table), projection, row -> action.accept(new StoredRow(part, row)));
  }
}
