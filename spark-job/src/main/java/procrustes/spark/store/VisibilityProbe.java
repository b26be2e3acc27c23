package procrustes.spark.store;

import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.fs.Path;
import procrustes.spark.store.fs.DurableOutput;
import procrustes.spark.store.fs.Folder;

/** A file that only a machine that shares the folder with the driver can see. */
public final class VisibilityProbe implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Folder folder;
  private final Path file;

  private VisibilityProbe(Folder folder) {
    this.folder = folder;
    file = Staging.probe(folder);
  }

  /** Leaves a probe, on the driver. It lasts as long as the store is open. */
  public static VisibilityProbe leave(Folder folder) throws IOException {
    VisibilityProbe probe = new VisibilityProbe(folder);
    new DurableOutput(folder, probe.file).close();
    return probe;
  }

  /** Fails unless this machine sees the probe and can write beside it. */
  public void requireWritable() throws IOException {
    if (!folder.exists(file)) {
      throw new IOException("it does not see the driver's files in " + folder.root());
    }
    Path own = Staging.probe(folder);
    new DurableOutput(folder, own).close();
    folder.delete(own);
  }
}
