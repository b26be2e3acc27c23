package procrustes.spark.launch;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The one address that the tests' servers may listen on. */
final class Loopback {
  static final String HOST = "127.0.0.1";

  private static final Pattern OWNER = Pattern.compile("pid=([0-9]+)");

  private Loopback() {}

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
      return socket.getLocalPort();
    }
  }

  /** Returns the TCP addresses on which this JVM and all that it has started now listen. */
  static List<String> listeners() throws Exception {
    ProcessHandle self = ProcessHandle.current();
    Set<String> ours =
        Stream.concat(Stream.of(self), self.descendants())
            .map(process -> Long.toString(process.pid()))
            .collect(Collectors.toSet());
    return Command.in(Path.of("."), "ss", "--no-header", "-ltnp")
        .succeed()
        .out()
        .lines()
        .filter(line -> OWNER.matcher(line).results().anyMatch(id -> ours.contains(id.group(1))))
        .map(line -> line.split("\\s+")[3])
        .toList();
  }
}
