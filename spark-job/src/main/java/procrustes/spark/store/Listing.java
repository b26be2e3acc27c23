package procrustes.spark.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.PartNames;
import procrustes.spark.store.fs.StoredFile;
import procrustes.spark.store.fs.Table;

/**
 * What the directories of the tables hold.
 *
 * @param parts those that have the file of their lead table, by name
 * @param orphans traces and solutions without their runs
 * @param foreign Parquet files that the product did not write, and that it neither reads nor
 *     touches
 */
public record Listing(Map<String, Part> parts, List<Part> orphans, List<Path> foreign) {
  /** Lists directories that are each laid out like the top of a folder. */
  public static Listing of(Folder folder, Path... roots) throws IOException {
    Map<String, Part> parts = new TreeMap<>();
    List<Path> foreign = new ArrayList<>();
    for (Table table : Table.values()) {
      for (Path root : roots) {
        for (FileStatus entry : folder.list(new Path(root, table.label())).values()) {
          String name = partOf(table, entry);
          if (name != null) {
            Part part = parts.getOrDefault(name, new Part(name, Map.of()));
            // Of a file that is in two places, the longer is whole.
            if (!part.has(table) || part.file(table).bytes() <= entry.getLen()) {
              parts.put(name, part.with(table, StoredFile.of(entry)));
            }
          } else if (entry.getPath().getName().matches("[^._].*\\.parquet")) {
            foreign.add(entry.getPath());
          }
        }
      }
    }
    List<Part> orphans = parts.values().stream().filter(part -> !part.has(part.lead())).toList();
    orphans.forEach(orphan -> parts.remove(orphan.name()));
    return new Listing(parts, orphans, foreign);
  }

  /** Tells whether each part of an earlier listing is still there, with the same files. */
  public boolean hasAllOf(Listing earlier) {
    return parts.entrySet().containsAll(earlier.parts.entrySet());
  }

  /** Returns the part that an entry of a table's directory belongs to; null if it is foreign. */
  static @Nullable String partOf(Table table, FileStatus entry) {
    String file = entry.getPath().getName();
    if (entry.isDirectory() || !file.endsWith(Folder.PARQUET)) {
      return null;
    }
    String name = file.substring(0, file.length() - Folder.PARQUET.length());
    return PartNames.isOwn(name) && PartNames.lead(name) == table.lead() ? name : null;
  }
}
