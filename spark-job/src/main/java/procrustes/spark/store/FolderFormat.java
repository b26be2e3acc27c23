package procrustes.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import procrustes.BadInputException;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.SmallFiles;

/** The file that marks a folder as ours and gives its format version. */
public final class FolderFormat {
  private static final int VERSION = 2;
  private static final String MARKER = "procrustes-sweep.json";

  /** What systems put into a folder that its user takes to be empty, besides hidden files. */
  private static final Set<String> SYSTEM_ENTRIES =
      Set.of("lost+found", "Thumbs.db", "desktop.ini", "$RECYCLE.BIN", "System Volume Information");

  private FolderFormat() {}

  /** Refuses anything but a results folder that this release can read, and returns its version. */
  public static int require(Folder folder) throws IOException {
    FileStatus root = folder.status(folder.root());
    if (root == null) {
      throw new BadInputException(folder + ": no such folder");
    }
    byte[] marker = root.isDirectory() ? SmallFiles.read(folder, marker(folder)) : null;
    if (marker == null) {
      throw new BadInputException(folder + ": not a results folder (it has no " + MARKER + ")");
    }
    int version = version(folder, new String(marker, UTF_8));
    if (version > VERSION) {
      throw new BadInputException(
          folder
              + ": has format version "
              + version
              + ", but this release reads up to "
              + VERSION
              + "; use a newer procrustes-sweep");
    }
    return version;
  }

  /** Tells an absent or empty folder (true) from one of ours (false), and refuses all others. */
  static boolean isVacant(Folder folder) throws IOException {
    FileStatus root = folder.status(folder.root());
    if (root == null) {
      return true;
    }
    if (!root.isDirectory()) {
      throw new BadInputException(folder + ": is a file; give --out a folder");
    }
    Set<String> names = folder.list(folder.root()).keySet();
    if (names.stream().map(SmallFiles::standsFor).anyMatch(MARKER::equals)) {
      require(folder);
      return false;
    }
    if (!names.stream().allMatch(name -> name.startsWith(".") || SYSTEM_ENTRIES.contains(name))) {
      throw new BadInputException(
          folder + ": is not a results folder and is not empty; give --out a new or empty folder");
    }
    return true;
  }

  static void mark(Folder folder) throws IOException {
    try {
      write(folder);
    } catch (IOException e) {
      throw new BadInputException(folder + ": cannot be written: " + e.getMessage(), e);
    }
  }

  /** Comes before any file of this version, so that an older release never meets one. */
  static void upgrade(Folder folder, Consumer<String> notices) throws IOException {
    int version = require(folder);
    if (version < VERSION) {
      notices.accept("Upgrading " + folder + " from format " + version + " to " + VERSION + ".");
    }
    if (version < VERSION || !folder.exists(marker(folder))) {
      write(folder);
    }
  }

  static Path marker(Folder folder) {
    return new Path(folder.root(), MARKER);
  }

  private static void write(Folder folder) throws IOException {
    folder.replace(MARKER, "{\"format_version\": " + VERSION + "}\n");
  }

  private static int version(Folder folder, String marker) {
    String damaged = folder + "/" + MARKER + ": damaged; it gives no format_version";
    try {
      JsonElement version = JsonParser.parseString(marker).getAsJsonObject().get("format_version");
      if (version == null || !version.isJsonPrimitive() || version.getAsInt() < 1) {
        throw new BadInputException(damaged);
      }
      return version.getAsInt();
    } catch (JsonParseException | IllegalStateException | NumberFormatException e) {
      throw new BadInputException(damaged, e);
    }
  }
}
