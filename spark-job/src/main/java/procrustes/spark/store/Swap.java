package procrustes.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Parallel;
import procrustes.spark.store.fs.SmallFiles;
import procrustes.spark.store.fs.Table;

/**
 * Replaces published parts. No file system exchanges many files in one step, so the old parts go
 * before their successors come: for a moment a plain reader misses runs, but it never sees one
 * twice. A journal of the parts that are to remain decides the outcome. Before it is written
 * nothing has changed; afterwards any driver can finish the swap.
 */
public final class Swap {
  private final Folder folder;
  private final Path directory;
  private final Path journal;
  private final Path incoming;

  /** Where release 0.1 moved whole tables during a swap, with any files of the user's. */
  private final Path displaced;

  public Swap(Folder folder) {
    this.folder = folder;
    directory = folder.work("swap");
    journal = new Path(directory, "journal");
    incoming = new Path(directory, "new");
    displaced = new Path(directory, "old");
  }

  /** Commits to replacing some published parts by staged ones, given with their tables. */
  void begin(Set<String> replaced, Map<String, List<Table>> merged) throws IOException {
    Parallel.forEach(
        merged.entrySet(),
        part -> {
          for (Table table : part.getValue()) {
            folder.rename(
                Staging.file(folder, part.getKey(), table),
                new Path(in(incoming, table), part.getKey() + Folder.PARQUET));
          }
        });
    Set<String> parts = new TreeSet<>(Listing.of(folder, folder.root()).parts().keySet());
    parts.removeAll(replaced);
    parts.addAll(merged.keySet());
    SmallFiles.write(folder, journal, (String.join("\n", parts) + "\n").getBytes(UTF_8));
  }

  /** Completes a committed swap from wherever it stopped, or clears an uncommitted one away. */
  void finish() throws IOException {
    Set<String> parts = journal();
    if (!parts.isEmpty()) {
      for (Table table : Table.values()) {
        delete(own(folder.root(), table, part -> !parts.contains(part)));
      }
      for (Table table : Table.RUNS_LAST) {
        moveIn(displaced, table, parts);
        moveIn(incoming, table, parts);
      }
      folder.delete(journal);
    }
    clear();
  }

  /** Gives back the space of a swap that was never committed to. */
  void discardIfUncommitted() throws IOException {
    if (journal().isEmpty()) {
      clear();
    }
  }

  /** Returns the parts that the swap under way will leave; none if there is no swap. */
  public Set<String> journal() throws IOException {
    byte[] text = SmallFiles.readOnce(folder, journal);
    return text == null ? Set.of() : new String(text, UTF_8).lines().collect(Collectors.toSet());
  }

  /** Finds the journal's parts, wherever the swap has left their files. */
  public Listing locate(Set<String> names) throws IOException {
    Listing listing = Listing.of(folder, displaced, incoming, folder.root());
    listing.parts().keySet().retainAll(names);
    return listing;
  }

  private void moveIn(Path root, Table table, Set<String> parts) throws IOException {
    Parallel.forEach(
        folder.list(in(root, table)).values(),
        entry -> {
          String part = Listing.partOf(table, entry);
          Path target = Folder.child(folder.table(table), entry.getPath().getName());
          if (part == null ? !folder.exists(target) : parts.contains(part)) {
            folder.move(entry.getPath(), target);
          }
        });
  }

  private void clear() throws IOException {
    if (!folder.exists(directory)) {
      return;
    }
    for (Path root : List.of(displaced, incoming)) {
      if (folder.exists(root)) {
        for (Table table : Table.values()) {
          delete(own(root, table, part -> true));
          folder.deleteIfEmpty(in(root, table));
        }
        folder.deleteIfEmpty(root);
      }
    }
    for (FileStatus entry : folder.list(directory).values()) {
      if (SmallFiles.isLitterOf(journal, entry.getPath().getName())) {
        folder.delete(entry.getPath());
      }
    }
    folder.deleteIfEmpty(directory);
  }

  private List<Path> own(Path root, Table table, Predicate<String> chosen) throws IOException {
    return folder.list(in(root, table)).values().stream()
        .filter(
            entry -> {
              String part = Listing.partOf(table, entry);
              return part != null && chosen.test(part);
            })
        .map(FileStatus::getPath)
        .toList();
  }

  private void delete(Collection<Path> files) throws IOException {
    Parallel.forEach(files, folder::delete);
  }

  private static Path in(Path root, Table table) {
    return new Path(root, table.label());
  }
}
