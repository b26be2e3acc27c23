package procrustes.testing;

/** The interpreter for tests that run .m scripts. */
public final class Octave {
  private static final boolean FOUND =
      Programs.succeeds(
          System.getenv().getOrDefault("PROCRUSTES_OCTAVE", "octave-cli"), "--version");

  private Octave() {}

  /** Without Octave the test is skipped, or fails in CI. */
  public static void require() {
    if (!FOUND) {
      SharedData.unavailable("no Octave");
    }
  }
}
