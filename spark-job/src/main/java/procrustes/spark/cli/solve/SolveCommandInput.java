package procrustes.spark.cli.solve;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import procrustes.BadInputException;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.ProblemFiles;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ProblemReader;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.wopp.ProcrustesData;

/** The options of {@code solve} that say what the problem is, and how to read its files. */
final class SolveCommandInput {
  private final Map<FileRole, String> files = new EnumMap<>(FileRole.class);

  @Option(names = "--a", required = true, paramLabel = "FILE", description = "A, p x m.")
  void a(String file) {
    files.put(FileRole.A, file);
  }

  @Option(names = "--b", paramLabel = "FILE", description = "B, p x q. Default: zero.")
  void b(String file) {
    files.put(FileRole.B, file);
  }

  @Option(names = "--c", paramLabel = "FILE", description = "C, n x q. Default: the identity.")
  void c(String file) {
    files.put(FileRole.C, file);
  }

  @Option(names = "--x0", paramLabel = "FILE", description = "The start, m x n. Default: random.")
  private @Nullable String x0;

  @Option(names = "--columns", paramLabel = "N", description = "n, when there is neither B nor C.")
  private @Nullable Integer columns;

  @Option(names = "--center", description = "Fit a translation too, by centring A and B.")
  private boolean center;

  @Option(names = "--scale", description = "Fit a scale too.")
  private boolean scale;

  @Option(names = "--weights", paramLabel = "FILE", description = "One weight for each row.")
  void weights(String file) {
    files.put(FileRole.WEIGHTS, file);
  }

  @Option(names = "--pad", description = "Give the narrower of A and B columns of zeros.")
  private boolean pad;

  @Mixin private ReadingFlags reading;

  /** Reads the problem, and says what was read. */
  ProblemFiles.Content problem(Consumer<String> notices) {
    if (scale && !has(FileRole.B)) {
      throw new BadInputException("--scale needs --b: without it the best scale is 0");
    }
    ProblemFiles.Content content = files().read(new ProblemReader(FileSource.LOCAL, notices));
    content
        .tables()
        .values()
        .forEach(table -> notices.accept(table.origin().name() + ": " + table.describe()));
    ProcrustesData data = content.points().data();
    if (center && !has(FileRole.C) && has(FileRole.B) && data.shape().n() < data.shape().m()) {
      notices.accept(
          "B has fewer columns, so A is projected; to give B columns of zeros instead, use --pad");
    }
    return content;
  }

  List<String> warnings(ProblemFiles.Content content, SolverConfig config) {
    return files().warnings(content, scale, config.isAmongRotations());
  }

  @Nullable DMatrixRMaj start(Consumer<String> notices) {
    if (x0 == null) {
      return null;
    }
    LabelledMatrix start =
        new ProblemReader(FileSource.LOCAL, notices).single(FileRole.X0, x0, reading.options());
    notices.accept(start.origin().name() + ": " + start.describe());
    return MatrixFiles.dense(start.values(), x0);
  }

  boolean has(FileRole role) {
    return files.containsKey(role);
  }

  String location(FileRole role) {
    return Objects.requireNonNull(files.get(role));
  }

  Collection<String> locations() {
    return Stream.concat(files.values().stream(), Stream.ofNullable(x0)).toList();
  }

  boolean fitsScale() {
    return scale;
  }

  boolean fitsTranslation() {
    return center;
  }

  private ProblemFiles files() {
    return new ProblemFiles(files, reading.options(), columns, center, pad);
  }
}
