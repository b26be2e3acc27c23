package procrustes.internal.family;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ProblemReader;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.io.check.FitChecks;
import procrustes.internal.io.infer.Coordinates;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.ColumnSelection;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.stiefel.ClosedForm;
import procrustes.internal.stiefel.Submatrix;
import procrustes.internal.wopp.ProcrustesData;

/**
 * A problem as {@code solve} and a spec's {@code files} entry state it.
 *
 * @param locations the files, of which only A must be there
 * @param options how to read them
 * @param columns n, where neither B nor C says it
 * @param center whether the points may be moved
 * @param pad whether the narrower of A and B gets columns of zeros
 */
public record ProblemFiles(
    Map<FileRole, String> locations,
    ReadOptions options,
    @Nullable Integer columns,
    boolean center,
    boolean pad) {

  /**
   * What was in the files.
   *
   * @param tables each file's matrix, with its rows in the order of A's
   * @param paired A and B, with the rows that were left out
   * @param points the problem that they make
   */
  public record Content(
      Map<FileRole, LabelledMatrix> tables, ProblemReader.Points paired, PointSets points) {}

  /** What the fit of A to B says about how they were read. With a C there is no closed form. */
  public List<String> warnings(Content content, boolean scale, boolean rotation) {
    if (!locations.containsKey(FileRole.B) || locations.containsKey(FileRole.C)) {
      return List.of();
    }
    ClosedForm.Motions motions = new ClosedForm.Motions(center, scale, !rotation);
    return FitChecks.warning(content.paired.whole(), content.paired.weight(), pad, motions).stream()
        .toList();
  }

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
    int width = width(paired, c.isPresent());
    try {
      DMatrixRMaj b =
          paired
              .b()
              .map(table -> MatrixFiles.dense(entries(table, width), table.origin().name()))
              .orElse(null);
      ProcrustesData given =
          ProcrustesData.withDefaults(entries(paired.a(), width), b, dense(c), columns);
      DMatrixRMaj weights = dense(paired.weights());
      return new Content(
          tables, paired, PointSets.of(given, weights == null ? null : weights.data, center));
    } catch (BadInputException e) {
      String files = tables.keySet().stream().map(locations::get).collect(Collectors.joining(", "));
      throw new BadInputException(files + ": " + e.getMessage(), e);
    }
  }

  /** A table's entries with zeros where they are missing, and in new columns up to a width. */
  public static DMatrix entries(LabelledMatrix table, int width) {
    if (table.missing().isEmpty() && table.columns() >= width) {
      return table.values();
    }
    DMatrixRMaj values = MatrixFiles.dense(table.values(), table.origin().name());
    DMatrixRMaj entries = Submatrix.of(values).padded(Math.max(width, values.numCols)).copy();
    Arrays.setAll(
        entries.data, entry -> Double.isNaN(entries.data[entry]) ? 0 : entries.data[entry]);
    return entries;
  }

  /** The width to pad A and B to, or 0. */
  private int width(ProblemReader.Points paired, boolean hasC) {
    LabelledMatrix a = paired.a();
    if (paired.b().isEmpty() || hasC) {
      if (pad) {
        throw new BadInputException("pad needs B, and no C");
      }
      return 0;
    }
    LabelledMatrix b = paired.b().get();
    if (!pad && b.columns() > a.columns()) {
      int[] axes = new Coordinates(b.names()).first();
      String select =
          axes.length == a.columns()
              ? "to read only B's axes, "
                  + b.options()
                      .advice(
                          ReadKey.SELECT,
                          ColumnSelection.text(Arrays.stream(axes).map(b::position).toArray()))
                  + "; "
              : "";
      throw new BadInputException(
          (a.origin().name()
                  + ", "
                  + b.origin().name()
                  + ": n must be at most m, but A is "
                  + a.shape())
              + (" and B is " + b.shape() + "; " + select + "to give A columns of zeros, use ")
              + (a.options().inSpec() ? "pad: true" : "--pad"));
    }
    return pad ? Math.max(a.columns(), b.columns()) : 0;
  }

  private Optional<String> location(FileRole role) {
    return Optional.ofNullable(locations.get(role));
  }

  private static @Nullable DMatrixRMaj dense(Optional<LabelledMatrix> table) {
    return table.map(each -> MatrixFiles.dense(each.values(), each.origin().name())).orElse(null);
  }
}
