package procrustes.internal.run.user.worker;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;

/**
 * A shell that kills a worker's process group and removes its folder, as soon as the worker or this
 * JVM is gone. It waits on a pipe from the JVM, which closes however the JVM ends. Nothing inside
 * the worker would do, as a script can keep its interpreter busy for ever.
 */
final class Guard {
  /** A whole line says that the worker has ended, so that its id may be another's by now. */
  private static final String WATCH =
      "trap '' HUP INT QUIT TERM; read -r ended || kill -s KILL $1; kill -s KILL -- -$1; rm -rf \"$2\"";

  private Guard() {}

  @SuppressWarnings("FutureReturnValueIgnored") // Releasing throws nothing.
  static void post(Process worker, Path folder) throws IOException {
    Process guard =
        Launch.detached(
                "",
                "/bin/sh",
                "-c",
                WATCH,
                "procrustes-guard",
                "" + worker.pid(),
                folder.toString())
            .redirectErrorStream(true)
            .redirectOutput(Redirect.DISCARD)
            .start();
    worker.onExit().thenRun(() -> release(guard));
  }

  private static void release(Process guard) {
    try (OutputStream pipe = guard.getOutputStream()) {
      pipe.write('\n');
    } catch (IOException e) {
      // Someone has killed the guard, and there is nobody to tell.
    }
  }
}
