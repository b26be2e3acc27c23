package procrustes.internal.run;

import java.net.InetAddress;
import java.net.UnknownHostException;

/** The name of this machine, looked up when a row first needs it. */
final class Host {
  static final String NAME = lookUp();

  private Host() {}

  private static String lookUp() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return System.getenv().getOrDefault("HOSTNAME", "unknown");
    }
  }
}
