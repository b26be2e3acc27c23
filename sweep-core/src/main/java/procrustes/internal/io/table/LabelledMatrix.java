package procrustes.internal.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.io.source.Allocation;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.source.Origin;

/**
 * A matrix with what its file says about its rows and columns.
 *
 * @param values the entries
 * @param names the name of each column, or none
 * @param positions the place of each column in the file, from 0; none if the file has no others
 * @param labels the file's columns that name or describe the rows, from the left
 * @param unread columns that a selection left out, and that could pair the rows
 * @param missing the rows that lack a value, which is NaN, each with the fault that it is to use it
 * @param gaps where rows were skipped that may have stood for a point
 * @param options how the file was read
 * @param origin the file
 */
public record LabelledMatrix(
    DMatrix values,
    List<String> names,
    List<Integer> positions,
    List<Labels> labels,
    List<Labels> unread,
    Map<Integer, String> missing,
    List<RowGap> gaps,
    FileOptions options,
    Origin origin) {

  /**
   * A column that is no part of the matrix: its place from 0, its name, and a cell for each row.
   */
  public record Labels(int position, String name, List<String> cells) {
    Labels ofRows(int[] rows) {
      return new Labels(position, name, Arrays.stream(rows).mapToObj(cells::get).toList());
    }
  }

  /** Skipped lines: how many rows come before them, the first line, and the rows they could be. */
  public record RowGap(int rowsBefore, long line, long rows) {}

  /** A matrix of which its file says no more than the names of its columns and rows. */
  public static LabelledMatrix of(
      DMatrix values, List<String> names, List<Labels> labels, FileOptions options, Origin origin) {
    return new LabelledMatrix(
        values, names, List.of(), labels, List.of(), Map.of(), List.of(), options, origin);
  }

  public int rows() {
    return values.getNumRows();
  }

  public int columns() {
    return values.getNumCols();
  }

  /** Says what was read: "A is 5x2, from 'x' to 'y'". */
  public String describe() {
    String title = options.role().title() + (options.role() == FileRole.WEIGHTS ? " are " : " is ");
    if (names.isEmpty()) {
      return title + shape();
    }
    String first = Origin.quote(names.get(0));
    String last = Origin.quote(names.get(names.size() - 1));
    return title
        + shape()
        + (names.size() == 1 ? ", the column " : ", the columns " + first + " to ")
        + last;
  }

  /** These rows, in this order. Their gaps no longer mean anything. */
  public LabelledMatrix ofRows(int[] rows) {
    if (rows.length == rows()
        && IntStream.range(0, rows.length).allMatch(row -> rows[row] == row)) {
      return this;
    }
    Map<Integer, String> stillMissing = new TreeMap<>();
    IntStream.range(0, missing.isEmpty() ? 0 : rows.length)
        .filter(row -> missing.containsKey(rows[row]))
        .forEach(row -> stillMissing.put(row, missing.get(rows[row])));
    return new LabelledMatrix(
        part(rows, IntStream.range(0, columns()).toArray()),
        names,
        positions,
        labels.stream().map(column -> column.ofRows(rows)).toList(),
        unread.stream().map(column -> column.ofRows(rows)).toList(),
        stillMissing,
        List.of(),
        options,
        origin);
  }

  /** These columns, with other labels. */
  public LabelledMatrix ofColumns(int[] columns, List<Labels> newLabels) {
    return new LabelledMatrix(
        part(IntStream.range(0, rows()).toArray(), columns),
        names.isEmpty() ? names : Arrays.stream(columns).mapToObj(names::get).toList(),
        Arrays.stream(columns).mapToObj(this::position).toList(),
        newLabels,
        unread,
        missing,
        gaps,
        options,
        origin);
  }

  /** The same rows and columns under other captions, as another file of a pair may see them. */
  public LabelledMatrix with(
      List<String> newNames, List<Labels> newLabels, List<RowGap> newGaps, FileOptions newOptions) {
    return new LabelledMatrix(
        values, newNames, positions, newLabels, unread, missing, newGaps, newOptions, origin);
  }

  /** The names become the labels, and the first column of labels the names. */
  public LabelledMatrix transposed() {
    DMatrixRMaj turned = Allocation.dense(columns(), rows(), origin.name());
    Map<Integer, String> lacking = new TreeMap<>();
    for (int row = 0; row < rows(); row++) {
      for (int column = 0; column < columns(); column++) {
        turned.set(column, row, values.get(row, column));
        if (Double.isNaN(turned.get(column, row))) {
          lacking.putIfAbsent(column, missing.get(row));
        }
      }
    }
    return new LabelledMatrix(
        turned,
        labels.isEmpty() ? List.of() : labels.get(0).cells(),
        List.of(),
        names.isEmpty() ? List.of() : List.of(new Labels(0, "", names)),
        List.of(),
        lacking,
        List.of(),
        options,
        origin);
  }

  public int position(int column) {
    return positions.isEmpty() ? column : positions.get(column);
  }

  public String name(int column) {
    return names.isEmpty() ? "" : names.get(column);
  }

  /** A column of the matrix as it would be if it held labels. */
  public Labels asLabels(int column) {
    List<String> cells =
        Arrays.stream(column(column))
            .mapToObj(
                value ->
                    value == (long) value ? String.valueOf((long) value) : Numbers.format(value))
            .toList();
    return new Labels(position(column), name(column), cells);
  }

  /** The column of labels with this name or number. */
  public Labels labels(String key) {
    return Stream.<Predicate<Labels>>of(
            each -> each.name.equals(key),
            each -> each.name.equalsIgnoreCase(key),
            each -> key.equals(String.valueOf(each.position + 1)))
        .flatMap(test -> labels.stream().filter(test))
        .findFirst()
        .orElseThrow(() -> origin.error("the file has no column of labels " + Origin.quote(key)));
  }

  public String shape() {
    return rows() + "x" + columns();
  }

  public double[] row(int row) {
    return IntStream.range(0, columns()).mapToDouble(column -> values.get(row, column)).toArray();
  }

  public double[] column(int column) {
    return IntStream.range(0, rows()).mapToDouble(row -> values.get(row, column)).toArray();
  }

  private DMatrixRMaj part(int[] rows, int[] columns) {
    DMatrixRMaj part = Allocation.dense(rows.length, columns.length, origin.name());
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns.length; column++) {
        part.set(row, column, values.get(rows[row], columns[column]));
      }
    }
    return part;
  }
}
