package procrustes.spark.store;

import java.io.IOException;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.parquet.schema.MessageType;
import procrustes.spark.store.fs.DamagedFileException;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Table;
import procrustes.spark.store.parquet.ParquetInput;
import procrustes.spark.store.parquet.StandardLists;

/**
 * What a look at the files of a part has found.
 *
 * @param damaged the tables whose files cannot be read
 * @param outdated whether an older release wrote it, with fewer columns or with bare lists
 */
public record Inspection(Part part, Set<Table> damaged, boolean outdated) {
  /** Reads the footer of each file, which finds truncation, and every page of the given tables. */
  public static Inspection of(Folder folder, Part part, Set<Table> thorough) throws IOException {
    Set<Table> damaged = EnumSet.noneOf(Table.class);
    boolean outdated = false;
    for (Table table : part.files().keySet()) {
      try (ParquetInput input = new ParquetInput(folder, part.file(table))) {
        if (thorough.contains(table)) {
          input.verifyPages();
        }
        if (!input.schema().containsField(table.key())) {
          damaged.add(table);
        }
        outdated |= isOutdated(table, input.schema());
      } catch (DamagedFileException e) {
        damaged.add(table);
      }
    }
    return new Inspection(part, damaged, outdated);
  }

  /** Reads every page of a part. */
  public static Inspection thorough(Folder folder, Part part) throws IOException {
    return of(folder, part, EnumSet.allOf(Table.class));
  }

  /** Returns the parts that a failure names. From a Spark job, only messages come back intact. */
  public static List<Part> suspects(Throwable failure, Collection<Part> parts) {
    StringBuilder messages = new StringBuilder();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      messages.append(cause.getMessage());
    }
    return parts.stream().filter(part -> messages.indexOf(part.name()) >= 0).toList();
  }

  /** Returns the part without its damaged files. */
  public Part sound() {
    Part sound = part;
    for (Table table : damaged) {
      sound = sound.without(table);
    }
    return sound;
  }

  private static boolean isOutdated(Table table, MessageType stored) {
    return stored.getFields().stream().anyMatch(StandardLists::isBare)
        || !table.schema().getFields().stream()
            .allMatch(field -> stored.containsField(field.getName()));
  }
}
