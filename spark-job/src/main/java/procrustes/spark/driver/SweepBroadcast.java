package procrustes.spark.driver;

import java.io.IOException;
import java.io.Serializable;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import procrustes.BadInputException;
import procrustes.internal.run.Sweep;
import procrustes.spark.session.JavaSerialization;
import procrustes.spark.session.PythonSettings;
import procrustes.spark.store.VisibilityProbe;
import procrustes.spark.store.fs.Folder;

/** What all tasks of a sweep need. It goes to each executor once. */
final class SweepBroadcast implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Spark may move a large broadcast to disk, and tasks are too short to read it each time. */
  private static final Map<UUID, SweepBroadcast> OPENED = new HashMap<>();

  /** What a task carries in place of the sweep. */
  record Handle(UUID id, Broadcast<byte[][]> broadcast) implements Serializable {
    SweepBroadcast open() throws IOException {
      synchronized (OPENED) {
        SweepBroadcast opened = OPENED.get(id);
        if (opened == null) {
          opened = JavaSerialization.unwrap(broadcast.value(), SweepBroadcast.class);
          OPENED.put(id, opened);
        }
        return opened;
      }
    }

    /** Lets this JVM's copy go. */
    void forget() {
      synchronized (OPENED) {
        OPENED.remove(id);
      }
    }
  }

  private final Sweep sweep;
  private final Folder folder;
  private final VisibilityProbe probe;
  private final String sparkVersion;
  private transient boolean checked;

  SweepBroadcast(Sweep sweep, Folder folder, VisibilityProbe probe, String sparkVersion) {
    this.sweep = sweep;
    this.folder = folder;
    this.probe = probe;
    this.sparkVersion = sparkVersion;
  }

  Handle send(JavaSparkContext context) {
    Handle handle = new Handle(UUID.randomUUID(), context.broadcast(JavaSerialization.wrap(this)));
    synchronized (OPENED) {
      OPENED.put(handle.id, this); // For the tasks of local mode.
    }
    return handle;
  }

  Sweep sweep() {
    return sweep;
  }

  Folder folder() {
    return folder;
  }

  String sparkVersion() {
    return sparkVersion;
  }

  /** Returns why this JVM cannot do the sweep's runs. Once it can, it does not look again. */
  synchronized Optional<String> obstacle() throws IOException {
    if (!checked) {
      try {
        probe.requireWritable();
        PythonSettings.applyInTask();
        sweep.checkScripts();
      } catch (BadInputException e) {
        return Optional.of("On the executor at " + host() + ": " + e.getMessage());
      } catch (IOException e) {
        return Optional.of(
            folder
                + ": executors must share this folder with the driver, but on "
                + host()
                + ": "
                + e.getMessage()
                + ". Give --out a folder on HDFS, on S3 or on a mount that all machines have");
      }
      checked = true;
    }
    return Optional.empty();
  }

  private static String host() throws IOException {
    return InetAddress.getLocalHost().getHostName();
  }
}
