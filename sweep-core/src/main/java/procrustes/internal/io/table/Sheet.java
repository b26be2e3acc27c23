package procrustes.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import procrustes.BadInputException;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Origin;

/**
 * A file as its form shows it, before its values are weighed.
 *
 * @param matrix every row and column that could be data
 * @param top the first row if it could be a header instead
 * @param unlessNames the fault, if the numbers that stand where a header would are no names
 * @param columns what is known of each column of the matrix; none if all are beyond doubt
 * @param marked the rows that could be comments instead
 */
public record Sheet(
    LabelledMatrix matrix,
    Optional<Row> top,
    Optional<BadInputException> unlessNames,
    List<SheetColumn> columns,
    Marked marked) {

  /**
   * A column of numbers.
   *
   * @param position its place in the file, from 0
   * @param decimals the share of its first cells that are not written as bare integers
   * @param open whether it could hold labels
   * @param cells its text, if the evidence could suffice to take it for labels; else none
   */
  public record SheetColumn(int position, double decimals, boolean open, List<String> cells) {}

  /**
   * Rows whose label starts with # or %.
   *
   * @param lines the line of each, by its row
   * @param amongWords whether the file holds word vectors, where any token is usual
   */
  public record Marked(Map<Integer, Long> lines, boolean amongWords) {
    static final Marked NONE = new Marked(Map.of(), false);
  }

  /** A file that holds only numbers. */
  public static Sheet of(DMatrix values, FileOptions options, Origin origin) {
    LabelledMatrix whole = LabelledMatrix.of(values, List.of(), List.of(), options, origin);
    if (options.selection().isEmpty() && options.keyColumns().isEmpty()) {
      return of(whole);
    }
    int[] keys = ColumnSelection.keys(List.of(), whole.columns(), options, origin);
    int[] columns =
        options.selection().isEmpty()
            ? IntStream.range(0, whole.columns())
                .filter(column -> Arrays.stream(keys).noneMatch(key -> key == column))
                .toArray()
            : ColumnSelection.resolve(List.of(), whole.columns(), options, origin);
    return of(whole.ofColumns(columns, Arrays.stream(keys).mapToObj(whole::asLabels).toList()));
  }

  /** A file whose format leaves nothing open. */
  static Sheet of(LabelledMatrix matrix) {
    return new Sheet(matrix, Optional.empty(), Optional.empty(), List.of(), Marked.NONE);
  }

  /** These rows, as a file of their own. */
  public Sheet ofRows(int[] rows) {
    return ofRows(rows, matrix.names(), List.of(), Optional.empty());
  }

  /** The same with a change to what the matrix says of its rows and columns. */
  public Sheet with(UnaryOperator<LabelledMatrix> change) {
    return new Sheet(change.apply(matrix), top, unlessNames, columns, marked);
  }

  /** The share of the cells that are written as decimals, outside one column or, for −1, in all. */
  public double decimalsBeside(int column) {
    return IntStream.range(0, columns.size())
        .filter(other -> other != column)
        .mapToDouble(other -> columns.get(other).decimals())
        .average()
        .orElse(0);
  }

  /** Takes the marked rows for comments, which leave gaps. */
  public Sheet withoutMarkedRows() {
    Map<Integer, Long> lines = marked.lines();
    int[] kept = IntStream.range(0, matrix.rows()).filter(row -> !lines.containsKey(row)).toArray();
    List<LabelledMatrix.RowGap> gaps = new ArrayList<>(matrix.gaps());
    lines.forEach((row, line) -> gaps.add(new LabelledMatrix.RowGap(row, line, 1)));
    gaps.sort(Comparator.comparingLong(LabelledMatrix.RowGap::line));
    return ofRows(kept, matrix.names(), gaps, lines.containsKey(0) ? Optional.empty() : top);
  }

  /** Takes the first row for the names of the columns. */
  public Sheet withHeader() {
    Row header = top.orElseThrow();
    List<String> names = columns.stream().map(column -> header.cell(column.position())).toList();
    return ofRows(
        IntStream.range(1, matrix.rows()).toArray(), names, matrix.gaps(), Optional.empty());
  }

  /** Takes these columns for labels. */
  public LabelledMatrix withLabels(Set<Integer> ids) {
    if (ids.isEmpty()) {
      return matrix;
    }
    List<LabelledMatrix.Labels> labels = new ArrayList<>(matrix.labels());
    for (int id : ids) {
      labels.add(
          new LabelledMatrix.Labels(columns.get(id).position(), name(id), columns.get(id).cells()));
    }
    labels.sort(Comparator.comparingInt(LabelledMatrix.Labels::position));
    int[] kept =
        IntStream.range(0, matrix.columns()).filter(column -> !ids.contains(column)).toArray();
    return matrix.ofColumns(kept, labels);
  }

  public String name(int column) {
    return matrix.name(column);
  }

  private Sheet ofRows(
      int[] rows, List<String> names, List<LabelledMatrix.RowGap> gaps, Optional<Row> newTop) {
    LabelledMatrix part = matrix.ofRows(rows);
    boolean headed = !names.equals(matrix.names());
    List<LabelledMatrix.Labels> labels = new ArrayList<>();
    for (LabelledMatrix.Labels each : part.labels()) {
      String name = headed ? top.orElseThrow().cell(each.position()) : each.name();
      labels.add(new LabelledMatrix.Labels(each.position(), name, each.cells()));
    }
    List<LabelledMatrix.RowGap> moved = new ArrayList<>();
    for (LabelledMatrix.RowGap gap : gaps) {
      int found = Arrays.binarySearch(rows, gap.rowsBefore());
      moved.add(new LabelledMatrix.RowGap(found < 0 ? -found - 1 : found, gap.line(), gap.rows()));
    }
    List<SheetColumn> shortened = new ArrayList<>();
    for (SheetColumn each : columns) {
      List<String> cells =
          each.cells().isEmpty()
              ? List.of()
              : Arrays.stream(rows).mapToObj(each.cells()::get).toList();
      shortened.add(new SheetColumn(each.position(), each.decimals(), each.open(), cells));
    }
    return new Sheet(
        part.with(names, labels, moved, part.options()),
        newTop,
        unlessNames,
        shortened,
        Marked.NONE);
  }
}
