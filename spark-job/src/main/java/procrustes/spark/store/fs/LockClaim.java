package procrustes.spark.store.fs;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A claim on a local folder: a file lock, which the operating system frees when its holder dies.
 */
final class LockClaim implements Claim {
  /** Closing any channel to a file drops the process's POSIX lock, so never open a second. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private LockClaim(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Returns the claim, or null on a mount that has no locks. */
  static @Nullable LockClaim take(Folder folder, Path lockFile) throws IOException {
    Path nearest =
        Stream.iterate(lockFile, Objects::nonNull, Path::getParent)
            .filter(Files::exists)
            .findFirst()
            .orElseThrow();
    if (!Files.isWritable(nearest)) {
      throw new IOException(
          folder
              + " is read-only for you, since you cannot write to "
              + nearest
              + ". Give --out a copy of it; `status` and `sql` read it as it is.");
    }
    Path file =
        Files.createDirectories(Objects.requireNonNull(lockFile.getParent()))
            .toRealPath()
            .resolve(lockFile.getFileName());
    if (!HELD.add(file)) {
      throw Claim.refusal(folder);
    }
    LockClaim claim;
    try {
      claim =
          new LockClaim(
              file, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
    } catch (IOException e) {
      HELD.remove(file);
      throw e;
    }
    try {
      if (claim.channel.tryLock() != null) {
        return claim;
      }
    } catch (IOException unsupported) {
      claim.close();
      return null;
    }
    claim.close();
    throw Claim.refusal(folder);
  }

  @Override
  public void verify() throws IOException {
    if (!Files.exists(file)) {
      throw new IOException(file + " was deleted while the sweep ran");
    }
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      HELD.remove(file);
    }
  }
}
