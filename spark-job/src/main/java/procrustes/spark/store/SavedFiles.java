package procrustes.spark.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.UserCode;
import procrustes.internal.family.Family;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.run.KeptData;
import procrustes.internal.run.Sweep;
import procrustes.internal.run.user.KeptCode;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.SmallFiles;

/** Named files beside the stored specs: users' code and matrices, and the record of a race. */
public final class SavedFiles {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*(/[^./:][^/:]*)*");

  private SavedFiles() {}

  static void write(Folder folder, String name, byte[] content) throws IOException {
    SmallFiles.write(folder, path(folder, name), content);
  }

  /** Keeps the code and the matrices of a sweep, so that the folder can be replayed anywhere. */
  static void keepInputs(Folder folder, Sweep sweep) throws IOException {
    for (UserCode code : sweep.code()) {
      for (Map.Entry<String, byte[]> copy : KeptCode.copies(code).entrySet()) {
        write(folder, copy.getKey(), copy.getValue());
      }
    }
    for (Family problem : sweep.problems()) {
      if (problem instanceof FilesFamily files
          && KeptData.isKept(files)
          && location(folder, KeptData.name(files.id())) == null) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        KeptData.write(files, content);
        write(folder, KeptData.name(files.id()), content.toByteArray());
      }
    }
  }

  /** Where a file is, as a spec would name it; null if the folder has none of this name. */
  public static @Nullable String location(Folder folder, String name) throws IOException {
    Path file = path(folder, name);
    return folder.exists(file) ? location(file) : null;
  }

  /** A local file is given by its path, since a URI would have to escape some of its letters. */
  static String location(Path file) {
    return "file".equals(file.toUri().getScheme()) ? file.toUri().getPath() : file.toString();
  }

  public static byte @Nullable [] read(Folder folder, String name) throws IOException {
    return SmallFiles.read(folder, path(folder, name));
  }

  public static List<String> names(Folder folder, String prefix) throws IOException {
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
