package procrustes.spark.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import procrustes.spark.store.fs.DamagedFileException;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Parallel;
import procrustes.spark.store.fs.PartNames;
import procrustes.spark.store.fs.Table;

/**
 * A moment in a folder's life, from which a retried task looks for what it had committed.
 *
 * @param modified the time of the newest part then known, by the file system's own clock
 */
public record Bookmark(long modified) implements Serializable {
  /**
   * Reads the runs that any task has committed since, and perhaps a few from just before. It may
   * miss a part that is being moved, which costs only the time to repeat its runs.
   */
  public Map<RunKey, RunState> committedSince(Folder folder) throws IOException {
    Map<RunKey, RunState> runs = new ConcurrentHashMap<>();
    read(folder, Staging.ready(folder, Set.of()), runs);
    read(folder, Listing.of(folder, folder.root()).parts().values(), runs);
    return runs;
  }

  private void read(Folder folder, Collection<Part> parts, Map<RunKey, RunState> runs)
      throws IOException {
    Parallel.forEach(
        parts.stream().filter(this::isRecent).toList(),
        part -> {
          try {
            PartRows.read(
                folder,
                part,
                Table.RUNS,
                RunState.COLUMNS,
                row ->
                    runs.merge(
                        row.key(),
                        RunState.of(row),
                        (first, second) -> second.replaces(first) ? second : first));
          } catch (FileNotFoundException | DamagedFileException e) {
            System.getLogger(Bookmark.class.getName())
                .log(System.Logger.Level.DEBUG, "left a part to the driver", e);
          }
        });
  }

  private boolean isRecent(Part part) {
    return part.lead() == Table.RUNS
        && !PartNames.isMerged(part.name())
        && part.file(Table.RUNS).modified() >= modified;
  }
}
