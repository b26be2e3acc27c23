package procrustes.spark.store.fs;

import java.io.IOException;

/** The file system gave a file's bytes, and they are not what was written. */
public final class DamagedFileException extends IOException {
  private static final long serialVersionUID = 1L;

  public DamagedFileException(Folder folder, StoredFile file) {
    super(folder.describe(file.path()) + " is damaged");
  }
}
