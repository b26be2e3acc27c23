package procrustes.spark.store.fs;

import java.io.Serializable;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * A file as a listing showed it, which saves asking an object store again.
 *
 * @param modified by the file system's clock, in milliseconds
 */
public record StoredFile(Path path, long bytes, long modified) implements Serializable {
  public static StoredFile of(FileStatus status) {
    return new StoredFile(status.getPath(), status.getLen(), status.getModificationTime());
  }

  public StoredFile movedTo(Path target) {
    return new StoredFile(target, bytes, modified);
  }
}
