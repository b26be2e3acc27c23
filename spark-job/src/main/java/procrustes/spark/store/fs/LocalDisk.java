package procrustes.spark.store.fs;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Local disks and mounts. Hadoop's own class keeps checksum files, which cannot be renamed in one
 * step with their data, and answers any failed rename by copying over the target.
 */
final class LocalDisk extends RawLocalFileSystem {
  @Override
  public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
      throws IOException {
    Path source = pathToFile(from).toPath();
    if (!Files.exists(source, LinkOption.NOFOLLOW_LINKS) || !exists(to.getParent())) {
      return false;
    }
    move(source, pathToFile(to).toPath());
    return true;
  }

  /** Leaves new files to the umask and to default ACLs. Hadoop would start chmod for each. */
  @Override
  public void setPermission(org.apache.hadoop.fs.Path path, FsPermission permission) {}

  private static void move(Path from, Path to) throws IOException {
    try {
      Files.move(from, to, ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException anotherDisk) {
      if (Files.isDirectory(from, LinkOption.NOFOLLOW_LINKS)) {
        Files.createDirectories(to);
        try (Stream<Path> entries = Files.list(from)) {
          for (Path entry : entries.toList()) {
            move(entry, to.resolve(entry.getFileName()));
          }
        }
      } else {
        copyWhole(from, to);
      }
      Files.delete(from);
    }
  }

  /** The target appears only once all of it is on its disk. */
  private static void copyWhole(Path from, Path to) throws IOException {
    Path draft = to.resolveSibling("." + UUID.randomUUID());
    try {
      Files.copy(from, draft);
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Files.move(draft, to, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
