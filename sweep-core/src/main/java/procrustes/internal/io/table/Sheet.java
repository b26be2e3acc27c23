package procrustes.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Origin;

/**
 * A file as its form shows it, before {@link TableEvidence} has weighed what its values show.
 *
 * @param matrix every row and column that could be data
 * @param top the first row if it could be a header instead
 * @param columns what is known of each column of the matrix; none if all are beyond doubt
 * @param marked the rows that could be comments instead
 */
public record Sheet(
    LabelledMatrix matrix, Optional<Row> top, List<SheetColumn> columns, Marked marked) {

  /**
   * A column of numbers.
   *
   * @param position its place in the file, from 0
   * @param decimals the share of its first cells that are not written as bare integers
   * @param open whether it could hold labels
   * @param cells its text, if the evidence could suffice to take it for labels; else none
   */
  record SheetColumn(int position, double decimals, boolean open, List<String> cells) {}

  /**
   * Rows whose label starts with # or %.
   *
   * @param lines the line of each, by its row
   * @param amongWords whether the file holds word vectors, where any token is usual
   */
  record Marked(Map<Integer, Long> lines, boolean amongWords) {
    static final Marked NONE = new Marked(Map.of(), false);
  }

  /** A file that holds only numbers. */
  public static Sheet of(DMatrix values, FileOptions options, Origin origin) {
    LabelledMatrix matrix =
        new LabelledMatrix(values, List.of(), List.of(), List.of(), options, origin);
    if (!options.selection().isEmpty()) {
      int[] columns = ColumnSelection.resolve(List.of(), matrix.columns(), options, origin);
      DMatrix part = matrix.part(IntStream.range(0, matrix.rows()).toArray(), columns);
      matrix = new LabelledMatrix(part, List.of(), List.of(), List.of(), options, origin);
    }
    return new Sheet(matrix, Optional.empty(), List.of(), Marked.NONE);
  }

  /** The share of the cells that are written as decimals, outside one column or, for −1, in all. */
  double decimalsBeside(int column) {
    return IntStream.range(0, columns.size())
        .filter(other -> other != column)
        .mapToDouble(other -> columns.get(other).decimals())
        .average()
        .orElse(0);
  }

  /** Takes the marked rows for comments, which leave gaps. */
  Sheet withoutMarkedRows() {
    Map<Integer, Long> lines = marked.lines();
    int[] kept = IntStream.range(0, matrix.rows()).filter(row -> !lines.containsKey(row)).toArray();
    List<LabelledMatrix.RowGap> gaps = new ArrayList<>(matrix.gaps());
    lines.forEach((row, line) -> gaps.add(new LabelledMatrix.RowGap(row, line, 1)));
    gaps.sort(Comparator.comparingLong(LabelledMatrix.RowGap::line));
    return ofRows(kept, matrix.names(), gaps, lines.containsKey(0) ? Optional.empty() : top);
  }

  /** Takes the first row for the names of the columns. */
  Sheet withHeader() {
    Row header = top.orElseThrow();
    List<String> names = columns.stream().map(column -> header.cell(column.position())).toList();
    return ofRows(
        IntStream.range(1, matrix.rows()).toArray(), names, matrix.gaps(), Optional.empty());
  }

  /** Takes these columns for labels. */
  LabelledMatrix withLabels(Set<Integer> ids) {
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
    return new LabelledMatrix(
        matrix.part(IntStream.range(0, matrix.rows()).toArray(), kept),
        matrix.names().isEmpty() ? List.of() : Arrays.stream(kept).mapToObj(this::name).toList(),
        labels,
        matrix.gaps(),
        matrix.options(),
        matrix.origin());
  }

  String name(int column) {
    return matrix.names().isEmpty() ? "" : matrix.names().get(column);
  }

  private Sheet ofRows(
      int[] rows, List<String> names, List<LabelledMatrix.RowGap> gaps, Optional<Row> newTop) {
    LabelledMatrix part = matrix.ofRows(rows);
    boolean headed = names.size() > matrix.names().size();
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
        new LabelledMatrix(part.values(), names, labels, moved, part.options(), part.origin()),
        newTop,
        shortened,
        Marked.NONE);
  }
}
