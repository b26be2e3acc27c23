package procrustes.spark.store;

import java.io.IOException;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import procrustes.spark.store.fs.Claim;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Table;

/** Moves files that cannot be used to {@code damaged/}, where nothing reads or deletes them. */
final class Quarantine {
  private final Folder folder;
  private final Claim claim;
  private final Consumer<String> notices;

  Quarantine(Folder folder, Claim claim, Consumer<String> notices) {
    this.folder = folder;
    this.claim = claim;
    this.notices = notices;
  }

  /** Sets aside a part's damaged files, and all of them if that of its lead table is one. */
  void take(Inspection inspection) throws IOException {
    Part part = inspection.part();
    for (Table table : inspection.damaged()) {
      take(part.file(table).path(), table.label(), part.name());
    }
    if (inspection.damaged().contains(part.lead())) {
      takeAll(inspection.sound());
    }
  }

  /** Sets aside a damaged Parquet file. */
  void take(Path file, String directory, String name) throws IOException {
    Path target = move(file, directory, name);
    notices.accept(folder.describe(file) + " is damaged; moved it to " + folder.describe(target));
  }

  /** Sets aside traces and solutions that have lost their runs. */
  void takeOrphan(Part part) throws IOException {
    takeAll(part);
    notices.accept(
        folder.describe(folder.published(Table.RUNS, part.name()))
            + " is missing; moved its traces and solutions to "
            + folder.describe(root()));
  }

  private void takeAll(Part part) throws IOException {
    for (Table table : part.files().keySet()) {
      move(part.file(table).path(), table.label(), part.name());
    }
  }

  private Path move(Path file, String directory, String name) throws IOException {
    claim.verify();
    Path target = new Path(new Path(root(), directory), name + Folder.PARQUET);
    folder.move(file, target);
    return target;
  }

  private Path root() {
    return new Path(folder.root(), "damaged");
  }
}
