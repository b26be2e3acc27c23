package procrustes.spark.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import procrustes.spark.store.fs.Claim;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Parallel;
import procrustes.spark.store.fs.StoredFile;
import procrustes.spark.store.fs.Table;

/**
 * Moves staged parts into the tables. It reads their identities and states, and copies no row. A
 * part that shares a run with another is held in staging until a compaction keeps one row of each.
 */
final class Publisher {
  private final Folder folder;
  private final Claim claim;
  private final PartIndex index;
  private final Quarantine quarantine;

  /**
   * What the rows of a part say.
   *
   * @param lost the tables in which they claim to have rows, and the part has no file
   */
  private record Contents(RunMap states, Set<Table> lost) {}

  Publisher(Folder folder, Claim claim, PartIndex index, Quarantine quarantine) {
    this.folder = folder;
    this.claim = claim;
    this.index = index;
    this.quarantine = quarantine;
  }

  /** Reads what is published, and takes up what earlier drivers left half done or staged. */
  void recover(Consumer<String> notices) throws IOException {
    Listing before = Listing.of(folder, folder.root());
    Set<String> begun = new HashSet<>(before.parts().keySet());
    before.orphans().forEach(orphan -> begun.add(orphan.name()));
    for (Part part : Staging.ready(folder, Set.of())) {
      if (begun.contains(part.name())) {
        moveIn(part);
      }
    }
    Listing listing = Listing.of(folder, folder.root());
    for (Part orphan : listing.orphans()) {
      quarantine.takeOrphan(orphan);
    }
    Parallel.forEach(listing.parts().values(), part -> recover(part, notices));
    publish(List.of(), row -> {});
  }

  /** Handles the parts that have become ready, and passes on the runs of theirs that count. */
  void publish(Collection<String> columns, Consumer<StoredRow> arrived) throws IOException {
    Object turn = new Object();
    Parallel.forEach(
        Staging.ready(folder, index.held().keySet()),
        part -> {
          List<StoredRow> rows = admit(part, columns);
          if (part.lead() == Table.RUNS) {
            synchronized (turn) {
              rows.forEach(arrived);
            }
          }
        });
  }

  /** Deletes a staged part, first the file that makes it ready. */
  void discard(Part part) throws IOException {
    claim.verify();
    for (StoredFile file : part.files().values()) {
      folder.delete(file.path());
    }
  }

  /** A run outlives its trace and its solution: it is repeated only for a spec that wants them. */
  private void recover(Part listed, Consumer<String> notices) throws IOException {
    Inspection inspection = Inspection.of(folder, listed, Set.of(listed.lead()));
    quarantine.take(inspection);
    Part part = inspection.sound();
    if (!part.has(part.lead())) {
      return;
    }
    Contents contents = read(part, List.of(), row -> {});
    for (Table table : contents.lost()) {
      if (!listed.has(table)) {
        notices.accept(folder.describe(folder.published(table, part.name())) + " is missing");
      }
    }
    if (inspection.outdated() || !contents.lost().isEmpty()) {
      index.markOutdated(part);
    }
    index.rowsOf(part.lead()).enter(part.name(), contents.states());
    index.publish(part);
  }

  private List<StoredRow> admit(Part part, Collection<String> columns) throws IOException {
    Inspection inspection = Inspection.of(folder, part, Set.of(part.lead()));
    if (!inspection.damaged().isEmpty()) {
      quarantine.take(inspection);
      discard(inspection.sound());
      return List.of();
    }
    List<StoredRow> rows = new ArrayList<>();
    Contents contents = read(part, columns, rows::add);
    // A task that outlived its driver may finish a part whose first files were cleared away.
    if (!contents.lost().isEmpty()) {
      discard(part);
      return List.of();
    }
    RunIndex counted = index.rowsOf(part.lead());
    RunIndex.Admission admission = counted.enter(part.name(), contents.states());
    if (admission.accepted() == 0) {
      counted.forget(part.name());
      discard(part);
      return List.of();
    }
    if (inspection.outdated()) {
      index.markOutdated(part);
    }
    index.hold(part); // Should the move fail, the part must not pass for a duplicate of itself.
    if (!admission.overlaps()) {
      index.publish(moveIn(part));
    }
    rows.removeIf(row -> !counted.counts(part.name(), row.key()));
    return rows;
  }

  private Contents read(Part part, Collection<String> columns, Consumer<StoredRow> action)
      throws IOException {
    Set<String> projection = new HashSet<>(columns);
    projection.addAll(RunState.COLUMNS);
    Contents contents = new Contents(new RunMap(), EnumSet.noneOf(Table.class));
    PartRows.read(
        folder,
        part,
        part.lead(),
        projection,
        row -> {
          contents.states().put(row.key(), RunState.of(row).code());
          contents.lost().addAll(row.lost());
          action.accept(row);
        });
    return contents;
  }

  private Part moveIn(Part staged) throws IOException {
    Part part = staged;
    for (Table table : Table.RUNS_LAST) {
      if (staged.has(table)) {
        Path target = folder.published(table, staged.name());
        claim.verify();
        folder.move(staged.file(table).path(), target);
        part = part.with(table, staged.file(table).movedTo(target));
      }
    }
    return part;
  }
}
