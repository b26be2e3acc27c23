package procrustes.spark.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Parallel;
import procrustes.spark.store.fs.PartNames;
import procrustes.spark.store.fs.StoredFile;
import procrustes.spark.store.fs.Table;

/**
 * Where executors leave parts, as a file {@code NAME.TABLE} for each table. Renaming that of the
 * lead table to {@code NAME.ready} says that all are whole, and makes the part durable.
 */
final class Staging {
  private static final String READY = ".ready";
  private static final Pattern PROBE = Pattern.compile("\\.?" + PartNames.RANDOM + "\\.probe.*");
  private static final Pattern UNREADY = Pattern.compile(".*\\.(runs|traces|solutions|bounds)");

  private Staging() {}

  static Path file(Folder folder, String part, Table table) {
    return new Path(folder.staging(), part + "." + table.label());
  }

  /** Returns a new name for a {@link VisibilityProbe}. */
  static Path probe(Folder folder) {
    return new Path(folder.staging(), UUID.randomUUID() + ".probe");
  }

  static void markReady(Folder folder, String part) throws IOException {
    folder.rename(
        file(folder, part, PartNames.lead(part)), new Path(folder.staging(), part + READY));
  }

  /** Lists the ready parts, but for those already known. */
  static List<Part> ready(Folder folder, Set<String> known) throws IOException {
    List<Part> parts = new ArrayList<>();
    folder
        .list(folder.staging())
        .forEach(
            (file, status) -> {
              String name = stem(file);
              if (file.endsWith(READY) && PartNames.isOwn(name) && !known.contains(name)) {
                parts.add(new Part(name, Map.of(PartNames.lead(name), StoredFile.of(status))));
              }
            });
    if (!parts.isEmpty()) {
      // A listing is not atomic. Only a later one is sure to show all files of a ready part.
      Map<String, FileStatus> all = folder.list(folder.staging());
      for (Table table : Table.RECORDED.keySet()) {
        parts.replaceAll(
            part -> {
              FileStatus status = all.get(file(folder, part.name(), table).getName());
              return status == null ? part : part.with(table, StoredFile.of(status));
            });
      }
    }
    return parts;
  }

  /** Deletes what attempts at a merge have left. */
  static void clearMerges(Folder folder) throws IOException {
    clear(folder, PartNames::isMerged);
  }

  /** Deletes probes, and the files of parts that never became ready. */
  static void clearLitter(Folder folder) throws IOException {
    clear(folder, name -> true);
  }

  private static void clear(Folder folder, Predicate<String> chosen) throws IOException {
    Set<String> files = folder.list(folder.staging()).keySet();
    Predicate<String> unready =
        file ->
            UNREADY.matcher(file).matches()
                && PartNames.isOwn(stem(file))
                && !files.contains(stem(file) + READY);
    Parallel.forEach(
        files.stream().filter(chosen).filter(unready.or(PROBE.asMatchPredicate())).toList(),
        file -> folder.delete(Folder.child(folder.staging(), file)));
  }

  private static String stem(String file) {
    return file.substring(0, Math.max(0, file.lastIndexOf('.')));
  }
}
