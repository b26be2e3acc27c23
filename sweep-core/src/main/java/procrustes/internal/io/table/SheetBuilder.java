package procrustes.internal.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.io.source.Allocation;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;

/** Collects the rows of a table, which must keep to its layout. */
final class SheetBuilder {
  private static final int BYTES_PER_TEXT = 56;
  private static final int BYTES_PER_FAULT = 256;
  private static final int ROWS_BETWEEN_CHECKS = 1024;

  /** Ids and times stand among a table's first columns. */
  private static final int LEADING_COLUMNS = 2;

  private final TableLayout layout;
  private final FileOptions options;
  private final Origin origin;
  private final DecimalMarks marks;
  private final boolean picked;

  /** The columns that are read as numbers. */
  private final int[] numeric;

  /** The columns that are kept as text: labels, and numbers that could be. */
  private final Map<Integer, List<String>> texts = new TreeMap<>();

  /** The columns that the user named as labels. */
  private final BitSet keys = new BitSet();

  private final Map<Integer, String> missing = new TreeMap<>();
  private final int[] decimals;
  private double[] entries = new double[0];
  private int rows;
  private long textBytes;
  private Optional<Row> first = Optional.empty();

  SheetBuilder(TableLayout layout, FileOptions options, Origin origin) {
    this.layout = layout;
    this.options = options;
    this.origin = origin;
    marks = new DecimalMarks(options, origin);
    picked = !options.selection().isEmpty();
    Arrays.stream(ColumnSelection.keys(layout.names(), layout.width(), options, origin))
        .forEach(keys::set);
    numeric =
        picked
            ? ColumnSelection.resolve(layout.names(), layout.width(), options, origin)
            : IntStream.range(0, layout.width())
                .filter(column -> !layout.isText(column) && !keys.get(column))
                .toArray();
    if (numeric.length == 0) {
      throw origin.error(layout.sample().get(0).number(), "the row has a label and no numbers");
    }
    decimals = new int[numeric.length];
    BitSet read = new BitSet();
    Arrays.stream(numeric).forEach(read::set);
    IntStream.range(0, layout.width())
        .filter(
            column ->
                keys.get(column)
                    || (picked
                        ? !read.get(column) && (mayLabel(column) || column < LEADING_COLUMNS)
                        : keepsText(column)))
        .forEach(column -> texts.put(column, new ArrayList<>()));
  }

  int rows() {
    return rows;
  }

  /** Whether a line would be a faultless row. */
  boolean fits(Row row) {
    return hasWidth(row)
        && Arrays.stream(numeric)
            .allMatch(column -> CellKind.isNumber(row.cell(layout.margin() + column)));
  }

  void add(Row row) {
    int margin = layout.margin();
    if (!hasWidth(row)) {
      String found = Origin.count(row.width() - Math.min(margin, row.indent()), "cell");
      long line = layout.sample().get(0).number();
      throw origin.error(
          row.number(),
          row.quoted() + " has " + found + ", but line " + line + " has " + layout.width());
    }
    makeRoom(row.number());
    texts.forEach((column, cells) -> cells.add(text(row, column)));
    for (int index = 0; index < numeric.length; index++) {
      int column = margin + numeric[index];
      double value = marks.parse(row, column);
      entries[rows * numeric.length + index] = value;
      if (Double.isNaN(value) && !missing.containsKey(rows)) {
        missing.put(rows, marks.refusal(row.cell(column), row.number(), column + 1).getMessage());
        textBytes += BYTES_PER_FAULT;
      }
      if (rows > 0 && rows <= TableLines.SAMPLE_LINES && !Row.isInteger(row.cell(column))) {
        decimals[index]++;
      }
    }
    if (rows++ == 0) {
      first = Optional.of(row.withoutFirst(margin));
    }
  }

  Sheet build(List<LabelledMatrix.RowGap> gaps, Sheet.Marked marked) {
    marks.finish(layout.delimiter());
    DMatrixRMaj values = Allocation.dense(rows, numeric.length, origin.name());
    System.arraycopy(entries, 0, values.data, 0, values.data.length);
    List<Sheet.SheetColumn> columns = new ArrayList<>();
    double counted = Math.max(1, Math.min(rows - 1, TableLines.SAMPLE_LINES));
    for (int index = 0; index < numeric.length; index++) {
      List<String> cells =
          keys.get(numeric[index])
              ? List.of()
              : Objects.requireNonNullElse(texts.remove(numeric[index]), List.of());
      columns.add(
          new Sheet.SheetColumn(
              numeric[index],
              decimals[index] / counted,
              !picked && mayLabel(numeric[index]),
              cells));
    }
    List<LabelledMatrix.Labels> labels = new ArrayList<>();
    List<LabelledMatrix.Labels> unread = new ArrayList<>();
    texts.forEach(
        (column, cells) ->
            (mayLabel(column) ? labels : unread)
                .add(new LabelledMatrix.Labels(column, layout.name(column), cells)));
    if (!picked) {
      labels.forEach(this::report);
    }
    List<String> names =
        layout.names().isEmpty()
            ? List.of()
            : Arrays.stream(numeric).mapToObj(layout::name).toList();
    // Names that come from a comment may be mere words, above a header of numbers.
    boolean open =
        (layout.names().isEmpty() || layout.preambleEnd() == 0) && options.header().isEmpty();
    return new Sheet(
        new LabelledMatrix(
            values,
            names,
            Arrays.stream(numeric).boxed().toList(),
            labels,
            unread,
            missing,
            gaps,
            options,
            origin),
        first.filter(row -> open),
        layout.unlessNames(),
        columns,
        marked);
  }

  /** Text takes several times the memory, so it is kept only where a column can turn out labels. */
  private boolean keepsText(int column) {
    return mayLabel(column)
        && (layout.isText(column)
            || ColumnName.of(layout.name(column)) != ColumnName.OTHER
            || (layout.hasIntegers(column) && numeric.length > 2));
  }

  private boolean mayLabel(int column) {
    if (layout.isText(column) || keys.get(column)) {
      return true;
    }
    if (ColumnName.of(layout.name(column)) != ColumnName.OTHER) {
      return options.rowLabels().map(yes -> yes && column > 0).orElse(true) || picked;
    }
    return options.rowLabels().isEmpty()
        && (picked ? column == 0 && layout.hasIntegers(0) : column == numeric[0]);
  }

  private boolean hasWidth(Row row) {
    int end = layout.margin() + layout.width();
    return row.width() <= end && row.span() >= end && row.indent() >= layout.margin();
  }

  /** A number among text may mean that the column is data, with words for the missing entries. */
  private String text(Row row, int column) {
    String cell = row.cell(layout.margin() + column);
    boolean guessed = column == 0 ? layout.labels() == RowLabels.TEXT : layout.text().get(column);
    if (guessed
        && !picked
        && !keys.get(column)
        && CellKind.isNumber(cell)
        && ColumnName.of(layout.name(column)) == ColumnName.OTHER) {
      String remedy =
          column == 0
              ? options.advice(ReadKey.ROW_LABELS, "yes")
              : options.advice(ReadKey.SELECT, ColumnSelection.text(numeric));
      throw origin.error(
          row.number(),
          "column "
              + (layout.margin() + column + 1)
              + " mixes text and numbers; to skip it, "
              + remedy);
    }
    textBytes += BYTES_PER_TEXT + cell.length();
    return cell;
  }

  private void report(LabelledMatrix.Labels labels) {
    String name = labels.name().isEmpty() ? "" : " " + Origin.quote(labels.name());
    String what =
        labels.position() == 0
            ? "the column of row labels"
            : "the text in column " + (labels.position() + 1);
    String first = labels.cells().get(0);
    origin.notice(
        "skipped "
            + what
            + name
            + (first.isEmpty() ? "" : ", from " + Origin.quote(first) + " on"));
  }

  private void makeRoom(long line) {
    long needed = (rows + 1L) * numeric.length;
    if (needed > entries.length) {
      long capacity = Math.max(needed, Math.min(needed + needed / 2, Allocation.MAX_ARRAY_LENGTH));
      Allocation.requireDense(rows + 1L, numeric.length, origin.at(line));
      Allocation.require(
          capacity * Double.BYTES, origin.at(line), "reading past row " + (rows + 1));
      entries = Arrays.copyOf(entries, (int) capacity);
    }
    if (rows % ROWS_BETWEEN_CHECKS == 0) {
      Allocation.require(textBytes, origin.at(line), "keeping the labels past row " + rows);
    }
  }
}
