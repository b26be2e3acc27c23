package procrustes.spark.cli;

import java.util.Map;
import java.util.function.Consumer;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import procrustes.BadInputException;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.wopp.ProcrustesData;

/** The options of {@code solve} that say what the problem is, and how to read its files. */
final class SolveCommandInput {
  @Option(names = "--a", required = true, paramLabel = "FILE", description = "A, p x m.")
  private String a = "";

  @Option(names = "--b", paramLabel = "FILE", description = "B, p x q. Default: zero.")
  private @Nullable String b;

  @Option(names = "--c", paramLabel = "FILE", description = "C, n x q. Default: the identity.")
  private @Nullable String c;

  @Option(names = "--x0", paramLabel = "FILE", description = "The start, m x n. Default: random.")
  private @Nullable String x0;

  @Option(names = "--columns", paramLabel = "N", description = "n, when there is neither B nor C.")
  private @Nullable Integer columns;

  @Option(names = "--center", description = "Remove the column means of A and B first.")
  private boolean center;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of text files, such as windows-1252.")
  private String encoding = "auto";

  @Option(
      names = "--delimiter",
      paramLabel = "NAME",
      description = "comma, semicolon, tab, pipe or space.")
  private String delimiter = "auto";

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  private String decimal = "auto";

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether tables have a header row.")
  private String header = "auto";

  @Option(
      names = "--row-labels",
      paramLabel = "yes|no",
      description = "Whether their first column is labels.")
  private String rowLabels = "auto";

  FilesFamily problem(Consumer<String> notices) {
    DMatrix left = MatrixFiles.read(a, FileSource.LOCAL, readOptions(), notices);
    DMatrixRMaj target = dense(b, notices);
    DMatrixRMaj right = dense(c, notices);
    if (center) {
      left = Matrices.centered(MatrixFiles.dense(left, a));
      target = target == null ? null : Matrices.centered(target);
    }
    try {
      return FilesFamily.of(ProcrustesData.withDefaults(left, target, right, columns), a, Map.of());
    } catch (BadInputException e) {
      throw new BadInputException(files() + ": " + e.getMessage(), e);
    }
  }

  @Nullable DMatrixRMaj start(Consumer<String> notices) {
    return dense(x0, notices);
  }

  private String files() {
    return a + (b == null ? "" : ", " + b) + (c == null ? "" : ", " + c);
  }

  private @Nullable DMatrixRMaj dense(@Nullable String file, Consumer<String> notices) {
    return file == null
        ? null
        : MatrixFiles.dense(MatrixFiles.read(file, FileSource.LOCAL, readOptions(), notices), file);
  }

  private ReadOptions readOptions() {
    return ReadOptions.defaults()
        .with("encoding", encoding)
        .with("delimiter", delimiter)
        .with("decimal", decimal)
        .with("header", header)
        .with("row_labels", rowLabels);
  }
}
