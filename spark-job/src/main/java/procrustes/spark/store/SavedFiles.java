package procrustes.spark.store;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Small named files beside the stored specs, such as users' scripts and the record of a race. */
final class SavedFiles {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");

  private SavedFiles() {}

  static void write(Folder folder, String name, byte[] content) throws IOException {
    SmallFiles.write(folder, path(folder, name), content);
  }

  static byte @Nullable [] read(Folder folder, String name) throws IOException {
    return SmallFiles.read(folder, path(folder, name));
  }

  static List<String> names(Folder folder, String prefix) throws IOException {
    return folder.list(folder.specs()).keySet().stream()
        .map(SmallFiles::standsFor)
        .filter(name -> name.startsWith(prefix) && NAME.matcher(name).matches())
        .distinct()
        .sorted()
        .toList();
  }

  private static Path path(Folder folder, String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("not a plain file name: " + name);
    }
    return new Path(folder.specs(), name);
  }
}
