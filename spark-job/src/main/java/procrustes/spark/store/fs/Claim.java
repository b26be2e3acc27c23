package procrustes.spark.store.fs;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.hadoop.fs.RawLocalFileSystem;
import procrustes.BadInputException;

/** One driver's exclusive right to change a folder. It ends with the driver, however that dies. */
public interface Claim extends Closeable {
  /** Takes the claim, or refuses if a living driver has it. */
  static Claim take(Folder folder, Consumer<String> notices) throws IOException {
    if (folder.fileSystem() instanceof RawLocalFileSystem local) {
      Claim lock = LockClaim.take(folder, local.pathToFile(folder.work("lock")).toPath());
      if (lock != null) {
        return lock;
      }
    }
    return LeaseClaim.take(folder, Duration.ofSeconds(20), notices);
  }

  static BadInputException refusal(Folder folder) {
    return new BadInputException(
        folder + ": another driver is running a sweep here; wait for it, or give another --out");
  }

  /** Fails if the claim has passed to another driver. Called before each change to the tables. */
  void verify() throws IOException;
}
