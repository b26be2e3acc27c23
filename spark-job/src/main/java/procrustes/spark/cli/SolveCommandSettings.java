package procrustes.spark.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options of {@code solve} that are a solver's keys. */
final class SolveCommandSettings {
  private final Map<String, String> keys = new LinkedHashMap<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Any other key of a sweep file's solver.")
  private Map<String, String> others = new LinkedHashMap<>();

  @Option(
      names = "--method",
      paramLabel = "M",
      description =
          "auto (default), trust-region, projected-gradient, optst, manton, cg-differentiated or cg-isometric.")
  void method(String value) {
    keys.put("method", value);
  }

  @Option(
      names = "--theta",
      paramLabel = "T",
      description = "Of projected-gradient: a formula in k, or adaptive.")
  void theta(String value) {
    keys.put("theta", value);
  }

  @Option(
      names = "--secant",
      paramLabel = "S",
      description = "Of projected-gradient: riemannian or euclidean.")
  void secant(String value) {
    keys.put("secant", value);
  }

  @Option(
      names = "--tolerance",
      paramLabel = "E",
      description = "On the gradient's norm. Default: 1e-6; for auto, scaled to the data.")
  void tolerance(String value) {
    keys.put("tolerance", value);
  }

  @Option(names = "--max-iterations", paramLabel = "N", description = "Default: 50000.")
  void maxIterations(String value) {
    keys.put("max_iterations", value);
  }

  @Option(names = "--max-seconds", paramLabel = "S", description = "Default: none.")
  void maxSeconds(String value) {
    keys.put("max_seconds", value);
  }

  @Option(
      names = "--restarts",
      paramLabel = "N",
      description = "Of auto, while the answer is not proven. Default: 30.")
  void restarts(String value) {
    keys.put("restarts", value);
  }

  @Option(names = "--rotation", description = "Of auto: keep a square X at determinant +1.")
  void rotation(boolean value) {
    keys.put("rotation", String.valueOf(value));
  }

  Map<String, String> keys() {
    Map<String, String> all = new LinkedHashMap<>(others);
    all.putAll(keys);
    return all;
  }
}
