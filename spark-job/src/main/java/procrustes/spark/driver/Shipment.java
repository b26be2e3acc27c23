package procrustes.spark.driver;

import java.io.IOException;
import java.io.Serializable;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import procrustes.BadInputException;
import procrustes.internal.run.Sweep;
import procrustes.internal.run.user.Scripts;
import procrustes.spark.session.JavaSerialization;
import procrustes.spark.store.Folder;
import procrustes.spark.store.VisibilityProbe;

/** What all tasks of a sweep need. It goes to each executor once. */
final class Shipment implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Keyed by the broadcast's own array, so that a JVM holds the user's matrices once. */
  private static final Map<byte[][], Shipment> DECODED = new WeakHashMap<>();

  private final Sweep sweep;
  private final Folder folder;
  private final VisibilityProbe probe;
  private final String sparkVersion;
  private transient boolean checked;

  Shipment(Sweep sweep, Folder folder, VisibilityProbe probe, String sparkVersion) {
    this.sweep = sweep;
    this.folder = folder;
    this.probe = probe;
    this.sparkVersion = sparkVersion;
  }

  Broadcast<byte[][]> send(JavaSparkContext context) {
    byte[][] bytes = JavaSerialization.wrap(this);
    synchronized (DECODED) {
      DECODED.put(bytes, this); // In local mode, tasks get this very array.
    }
    return context.broadcast(bytes);
  }

  static Shipment receive(Broadcast<byte[][]> broadcast) throws IOException {
    byte[][] bytes = broadcast.value();
    synchronized (DECODED) {
      Shipment shipment = DECODED.get(bytes);
      if (shipment == null) {
        shipment = JavaSerialization.unwrap(bytes, Shipment.class);
        DECODED.put(bytes, shipment);
      }
      return shipment;
    }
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
        Scripts.check(sweep.solvers());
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
