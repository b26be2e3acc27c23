package procrustes.internal.family;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ProblemReader;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.wopp.ProcrustesData;

/**
 * A problem as {@code solve} and a spec's {@code files} entry state it.
 *
 * @param locations the files, of which only A must be there
 * @param options how to read them
 * @param columns n, where neither B nor C says it
 * @param center whether the points may be moved
 */
public record ProblemFiles(
    Map<FileRole, String> locations,
    ReadOptions options,
    @Nullable Integer columns,
    boolean center) {

  /**
   * What was in the files.
   *
   * @param tables each file's matrix, with its rows in the order of A's
   * @param points the problem that they make
   */
  public record Content(Map<FileRole, LabelledMatrix> tables, PointSets points) {}

  /** Reads the files, A and B as a pair. */
  public Content read(ProblemReader reader) {
    ProblemReader.Points paired =
        reader.points(
            location(FileRole.A).orElseThrow(),
            location(FileRole.B),
            location(FileRole.WEIGHTS),
            options);
    Optional<LabelledMatrix> c =
        location(FileRole.C).map(file -> reader.single(FileRole.C, file, options));
    Map<FileRole, LabelledMatrix> tables = new EnumMap<>(FileRole.class);
    Stream.of(Optional.of(paired.a()), paired.b(), c, paired.weights())
        .flatMap(Optional::stream)
        .forEach(table -> tables.put(table.options().role(), table));
    try {
      ProcrustesData given =
          ProcrustesData.withDefaults(paired.a().values(), dense(paired.b()), dense(c), columns);
      DMatrixRMaj weights = dense(paired.weights());
      return new Content(
          tables, PointSets.of(given, weights == null ? null : weights.data, center));
    } catch (BadInputException e) {
      String files = tables.keySet().stream().map(locations::get).collect(Collectors.joining(", "));
      throw new BadInputException(files + ": " + e.getMessage(), e);
    }
  }

  private Optional<String> location(FileRole role) {
    return Optional.ofNullable(locations.get(role));
  }

  private static @Nullable DMatrixRMaj dense(Optional<LabelledMatrix> table) {
    return table.map(each -> MatrixFiles.dense(each.values(), each.origin().name())).orElse(null);
  }
}
