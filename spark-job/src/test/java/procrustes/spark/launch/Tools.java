package procrustes.spark.launch;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Path;

/** Programs that .ci/run installs. A test that lacks one is skipped, or fails if CI is true. */
final class Tools {
  private Tools() {}

  /** Returns a Python that has NumPy, moto and PySpark. */
  static Path python() {
    return named("PROCRUSTES_TEST_PYTHON");
  }

  static Path jdk25() {
    return named("JAVA_25_HOME");
  }

  /** Returns the SPARK_HOME inside PySpark, which has Spark's own scripts. */
  static Path sparkDistribution() throws Exception {
    String script = "import importlib.util as u; print(u.find_spec('pyspark').origin)";
    String module = Command.in(Command.CHECKOUT, python(), "-c", script).succeed().out();
    return Path.of(module.strip()).getParent();
  }

  private static Path named(String variable) {
    String value = System.getenv(variable);
    if (value != null) {
      return Path.of(value);
    }
    String reason = variable + " is not set";
    return "true".equalsIgnoreCase(System.getenv("CI")) ? fail(reason) : abort(reason);
  }
}
