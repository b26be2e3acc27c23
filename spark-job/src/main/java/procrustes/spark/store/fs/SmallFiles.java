package procrustes.spark.store.fs;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Files that are written whole or not at all. Only a local rename replaces its target; elsewhere
 * the old file first steps aside under a hidden name, where a reader finds it should the writer
 * die.
 */
public final class SmallFiles {
  private static final String PREVIOUS = "previous";

  private SmallFiles() {}

  public static void write(Folder folder, Path file, byte[] content) throws IOException {
    if (folder.isDirectory(file)) {
      throw new IOException("cannot write " + folder.describe(file) + ": it is a folder");
    }
    Path draft = hidden(file, UUID.randomUUID().toString());
    Path previous = previous(file);
    try {
      try (DurableOutput out = new DurableOutput(folder, draft)) {
        out.write(content);
      }
      if (!folder.tryRename(draft, file)) {
        if (folder.exists(file)) {
          folder.delete(previous);
          folder.rename(file, previous);
        }
        folder.rename(draft, file);
      }
    } catch (IOException e) {
      Cleanup.after(e, () -> folder.delete(draft));
      throw e;
    }
    folder.delete(previous);
  }

  /** Returns what was last written whole, or null if nothing was. */
  public static byte @Nullable [] read(Folder folder, Path file) throws IOException {
    // The third look is for a writer that finished between the first two.
    for (Path candidate : List.of(file, previous(file), file)) {
      byte[] content = readOnce(folder, candidate);
      if (content != null) {
        return content;
      }
    }
    return null;
  }

  /** Reads a file that is never replaced; null if it is absent. */
  public static byte @Nullable [] readOnce(Folder folder, Path file) throws IOException {
    try (InputStream in = folder.fileSystem().open(file)) {
      return in.readAllBytes();
    } catch (FileNotFoundException absentOrForbidden) {
      if (!folder.exists(file)) {
        return null;
      }
    }
    // It has just appeared, or a local disk denies access and will say so again.
    try (InputStream in = folder.fileSystem().open(file)) {
      return in.readAllBytes();
    }
  }

  /** Tells whether a name is one that {@link #write} uses on the way to a file. */
  public static boolean isLitterOf(Path file, String name) {
    return name.startsWith("." + file.getName() + ".");
  }

  /** Returns the name under which an entry of a listing is read. */
  public static String standsFor(String entry) {
    return entry.replaceFirst("^\\.(.+)\\." + PREVIOUS + "$", "$1");
  }

  private static Path previous(Path file) {
    return hidden(file, PREVIOUS);
  }

  private static Path hidden(Path file, String suffix) {
    return Folder.child(file.getParent(), "." + file.getName() + "." + suffix);
  }
}
