package procrustes.internal.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.Heap;
import procrustes.internal.io.source.Origin;

/**
 * A matrix with what its file says about its rows and columns.
 *
 * @param values the entries
 * @param names the name of each column, or none
 * @param labels the file's columns that name or describe the rows, from the left
 * @param gaps where rows were skipped that may have stood for a point
 * @param options how the file was read
 * @param origin the file
 */
public record LabelledMatrix(
    DMatrix values,
    List<String> names,
    List<Labels> labels,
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
    return new LabelledMatrix(
        part(rows, IntStream.range(0, columns()).toArray()),
        names,
        labels.stream().map(column -> column.ofRows(rows)).toList(),
        List.of(),
        options,
        origin);
  }

  String shape() {
    return rows() + "x" + columns();
  }

  double[] row(int row) {
    return IntStream.range(0, columns()).mapToDouble(column -> values.get(row, column)).toArray();
  }

  double[] column(int column) {
    return IntStream.range(0, rows()).mapToDouble(row -> values.get(row, column)).toArray();
  }

  DMatrixRMaj part(int[] rows, int[] columns) {
    DMatrixRMaj part = Heap.dense(rows.length, columns.length, origin.name());
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns.length; column++) {
        part.set(row, column, values.get(rows[row], columns[column]));
      }
    }
    return part;
  }
}
