package procrustes.testing;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The interpreter for tests that run scripts. */
public final class Python {
  public static final String PROPERTY = "procrustes.python";

  private static final Optional<String> FOUND =
      Stream.of(
              System.getProperty(PROPERTY),
              System.getenv("PYSPARK_PYTHON"),
              "/usr/bin/python3",
              "python3")
          .filter(Objects::nonNull)
          .filter(command -> Programs.succeeds(command, "-c", "import numpy"))
          .findFirst();

  private Python() {}

  /** Makes scripts use a Python with NumPy. Without one the test is skipped, or fails in CI. */
  public static String require() {
    String command = FOUND.orElseGet(() -> SharedData.unavailable("no Python with NumPy"));
    System.setProperty(PROPERTY, command);
    return command;
  }
}
