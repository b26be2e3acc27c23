package procrustes.spark.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import procrustes.BadInputException;

/** The file that marks a folder as ours and gives its format version. */
final class FolderFormat {
  private static final int VERSION = 1;
  private static final String MARKER = "procrustes-sweep.json";

  private FolderFormat() {}

  /** Refuses anything but a results folder that this release can read. */
  static void require(Folder folder) throws IOException {
    if (!folder.exists(folder.root())) {
      throw new BadInputException(folder + ": no such folder");
    }
    if (!folder.exists(marker(folder))) {
      throw new BadInputException(folder + ": not a results folder (it has no " + MARKER + ")");
    }
    int version = version(folder);
    if (version > VERSION) {
      throw new BadInputException(
          folder
              + ": has format version "
              + version
              + ", but this release reads up to "
              + VERSION
              + "; use a newer procrustes-sweep");
    }
  }

  /** Tells an absent or empty folder (true) from one of ours (false), and refuses all others. */
  static boolean isVacant(Folder folder) throws IOException {
    if (!folder.exists(folder.root())) {
      return true;
    }
    if (!folder.fileSystem().getFileStatus(folder.root()).isDirectory()) {
      throw new BadInputException(folder + ": is a file; give --out a folder");
    }
    Set<String> names = folder.list(folder.root()).keySet();
    if (names.contains(MARKER)) {
      require(folder);
      return false;
    }
    if (!names.stream().allMatch(name -> name.startsWith("." + MARKER))) {
      throw new BadInputException(
          folder + ": is not a results folder and is not empty; give --out a new or empty folder");
    }
    return true;
  }

  static void mark(Folder folder) throws IOException {
    try {
      folder.write(marker(folder), "{\"format_version\": " + VERSION + "}\n");
    } catch (IOException e) {
      throw new BadInputException(folder + ": cannot be written: " + e.getMessage(), e);
    }
  }

  static Path marker(Folder folder) {
    return new Path(folder.root(), MARKER);
  }

  private static int version(Folder folder) throws IOException {
    String damaged = folder + "/" + MARKER + ": damaged; it gives no format_version";
    try {
      JsonElement marker = JsonParser.parseString(folder.read(marker(folder)));
      JsonElement version = marker.getAsJsonObject().get("format_version");
      if (version == null || !version.isJsonPrimitive() || version.getAsInt() < 1) {
        throw new BadInputException(damaged);
      }
      return version.getAsInt();
    } catch (JsonParseException | IllegalStateException | NumberFormatException e) {
      throw new BadInputException(damaged, e);
    }
  }
}
