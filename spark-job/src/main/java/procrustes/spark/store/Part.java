package procrustes.spark.store;

import java.io.Serializable;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import procrustes.spark.store.fs.PartNames;
import procrustes.spark.store.fs.StoredFile;
import procrustes.spark.store.fs.Table;

/**
 * Files of one name: some runs with their traces and solutions, or some bounds.
 *
 * @param files in the order of the tables, so that of the lead table comes first
 */
public record Part(String name, Map<Table, StoredFile> files) implements Serializable {
  public Part {
    Map<Table, StoredFile> ordered = new EnumMap<>(Table.class);
    ordered.putAll(files);
    files = Collections.unmodifiableMap(ordered);
  }

  public Table lead() {
    return PartNames.lead(name);
  }

  public boolean has(Table table) {
    return files.containsKey(table);
  }

  public StoredFile file(Table table) {
    StoredFile file = files.get(table);
    if (file == null) {
      throw new IllegalStateException("part " + name + " has no " + table.label());
    }
    return file;
  }

  long bytes() {
    return files.values().stream().mapToLong(StoredFile::bytes).sum();
  }

  Part with(Table table, StoredFile file) {
    Map<Table, StoredFile> more = new EnumMap<>(Table.class);
    more.putAll(files);
    more.put(table, file);
    return new Part(name, more);
  }

  Part without(Table table) {
    Map<Table, StoredFile> fewer = new EnumMap<>(Table.class);
    fewer.putAll(files);
    fewer.remove(table);
    return new Part(name, fewer);
  }
}
