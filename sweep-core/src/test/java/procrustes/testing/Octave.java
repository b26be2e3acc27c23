package procrustes.testing;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;

/** The interpreter for tests that run .m scripts. */
public final class Octave {
  private static final boolean FOUND = runs();

  private Octave() {}

  /** Without Octave the test is skipped, or fails in CI. */
  public static void require() {
    if (!FOUND) {
      SharedData.unavailable("no Octave");
    }
  }

  private static boolean runs() {
    String command = System.getenv().getOrDefault("PROCRUSTES_OCTAVE", "octave-cli");
    try {
      return new ProcessBuilder(command, "--version")
              .redirectOutput(Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException | InterruptedException e) {
      return false;
    }
  }
}
