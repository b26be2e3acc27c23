package procrustes.spark.cli.solve;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import procrustes.BadInputException;
import procrustes.internal.certify.ProofEffort;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.run.Methods;
import procrustes.internal.run.SingleSolve;
import procrustes.internal.solve.MethodType;

/** The options of {@code solve} that say how to solve. */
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
      completionCandidates = MethodNames.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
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
      description = "On the gradient's norm. Default: scaled to the data.")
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

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Of the random start and restarts. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--certificate",
      paramLabel = "basic|strong|exact",
      description = "How hard to work at a proof. Default: what takes a few seconds at most.")
  private @Nullable String certificate;

  @Option(
      names = "--max-nodes",
      paramLabel = "N",
      description = "Of the exact certificate. Default: 5000.")
  private @Nullable Long maxNodes;

  /** The solver, so that bad settings are refused before any file is read. */
  SolverConfig config() {
    return new SingleSolve(allKeys(), seed, null, effort(), null, null).procrustesConfig();
  }

  SingleSolve request(@Nullable DMatrixRMaj start, SolveWatch watch) {
    return new SingleSolve(
        allKeys(), seed, start, effort(), watch.listener(), watch::isStopRequested);
  }

  long seed() {
    return seed;
  }

  private @Nullable ProofEffort effort() {
    CertificateLevel level = certificate == null ? null : CertificateLevel.parse(certificate);
    if (maxNodes == null) {
      return level == null ? null : ProofEffort.of(level);
    }
    if (level != CertificateLevel.EXACT) {
      throw new BadInputException("--max-nodes needs --certificate exact");
    }
    return ProofEffort.exact(maxNodes);
  }

  private Map<String, String> allKeys() {
    Map<String, String> all = new LinkedHashMap<>(others);
    all.putAll(keys);
    return all;
  }

  /** The register's methods, for the help. */
  static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Methods.ALL.stream().map(MethodType::name).iterator();
    }
  }
}
