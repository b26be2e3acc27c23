package procrustes.spark.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import procrustes.BadInputException;
import procrustes.internal.family.ProblemFiles;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ProblemReader;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.LabelledMatrix;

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

  @Option(
      names = "--match",
      paramLabel = "labels|position",
      description = "How the rows of A and B pair up. Default: by label where both have the same.")
  private List<String> match = new ArrayList<>();

  @Option(
      names = "--select",
      paramLabel = "COLUMNS",
      description =
          "The columns of A and B to read, such as x,y or 2-4. This option and the next six can name"
              + " their files: --select a=x,y,b=u,v or --header a=yes,c=no.")
  private List<String> select = new ArrayList<>();

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether a table has a header row.")
  private List<String> header = new ArrayList<>();

  @Option(
      names = "--row-labels",
      paramLabel = "yes|no",
      description = "Whether its first column is labels.")
  private List<String> rowLabels = new ArrayList<>();

  @Option(
      names = "--comments",
      paramLabel = "yes|no",
      description = "Whether # and %% start comment lines.")
  private List<String> comments = new ArrayList<>();

  @Option(
      names = "--delimiter",
      paramLabel = "NAME",
      description = "comma, semicolon, tab, pipe or space.")
  private List<String> delimiter = new ArrayList<>();

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  private List<String> decimal = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of text files, such as windows-1252.")
  private List<String> encoding = new ArrayList<>();

  /** Reads the problem, and says what was read. */
  ProblemFiles.Content problem(Consumer<String> notices) {
    if (scale && !has(FileRole.B)) {
      throw new BadInputException("--scale needs --b: without it the best scale is 0");
    }
    ProblemFiles.Content content =
        new ProblemFiles(files, readOptions(), columns, center)
            .read(new ProblemReader(FileSource.LOCAL, notices));
    content
        .tables()
        .values()
        .forEach(table -> notices.accept(table.origin().name() + ": " + table.describe()));
    return content;
  }

  @Nullable DMatrixRMaj start(Consumer<String> notices) {
    if (x0 == null) {
      return null;
    }
    LabelledMatrix start =
        new ProblemReader(FileSource.LOCAL, notices).single(FileRole.X0, x0, readOptions());
    notices.accept(start.origin().name() + ": " + start.describe());
    return MatrixFiles.dense(start.values(), x0);
  }

  boolean has(FileRole role) {
    return files.containsKey(role);
  }

  String location(FileRole role) {
    return Objects.requireNonNull(files.get(role));
  }

  boolean fitsScale() {
    return scale;
  }

  boolean fitsTranslation() {
    return center;
  }

  private ReadOptions readOptions() {
    ReadOptions options = ReadOptions.defaults();
    for (ReadKey key : ReadKey.values()) {
      for (String value : values(key)) {
        options = options.with(key, value);
      }
    }
    return options;
  }

  private List<String> values(ReadKey key) {
    return switch (key) {
      case ENCODING -> encoding;
      case DELIMITER -> delimiter;
      case DECIMAL -> decimal;
      case HEADER -> header;
      case ROW_LABELS -> rowLabels;
      case COMMENTS -> comments;
      case SELECT -> select;
      case MATCH -> match;
    };
  }
}
