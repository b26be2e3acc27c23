package procrustes.testing;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;

/** Finds out whether this machine has a program that a test needs. */
final class Programs {
  private Programs() {}

  static boolean succeeds(String... command) {
    try {
      ProcessBuilder silent =
          new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(Redirect.DISCARD);
      return silent.start().waitFor() == 0;
    } catch (IOException | InterruptedException e) {
      return false;
    }
  }
}
