package procrustes.internal.io.table;

import java.util.List;
import java.util.Optional;
import procrustes.BadInputException;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;

/** Finds the rows above a table's numbers by their form: titles, then perhaps a header. */
final class Preamble {
  private final List<Row> rows;
  private final FileOptions options;
  private final Origin origin;
  private final int length;
  private final boolean headed;
  private Optional<BadInputException> unlessNames = Optional.empty();

  /** Looks through the first rows of a table, and gives a notice of each that it skips. */
  Preamble(List<Row> rows, FileOptions options, Origin origin) {
    this.rows = rows;
    this.options = options;
    this.origin = origin;
    int start = firstWithNumbers();
    requireNoMistypedRow(start);
    boolean named = start > 0 && fits(rows.get(start - 1), rows.get(start));
    boolean numbered = !named && isNumberedHeader(start);
    length = numbered ? start + 1 : start;
    headed = named || numbered;
    for (int index = 0; index < length; index++) {
      Row row = rows.get(index);
      boolean isHeader = headed && index == length - 1;
      boolean beyondDoubt =
          isHeader ? numbered || headsLabels(index) : headed && row.has(CellKind.NAME);
      if (!beyondDoubt && !options.header().orElse(false)) {
        requireText(index);
      }
      origin.notice(
          row.number(), "skipped the " + (isHeader ? "header " : "title ") + row.quoted());
    }
  }

  /** How many rows come before the numbers. */
  int length() {
    return length;
  }

  /** The last of them, if it names the columns. */
  Optional<Row> header() {
    return headed ? Optional.of(rows.get(length - 1)) : Optional.empty();
  }

  /** What is wrong with a header of numbers, should their values show it to be a faulty row. */
  Optional<BadInputException> unlessNames() {
    return unlessNames.filter(fault -> !options.header().orElse(false));
  }

  private int firstWithNumbers() {
    for (int index = 0; index < rows.size(); index++) {
      Row row = rows.get(index);
      Row next = rows.get(Math.min(index + 1, rows.size() - 1));
      // "Experiment 3" is a title, unless the next row has a label too.
      boolean labelled =
          options.rowLabels().orElse(false)
              ? row.hasValuesFrom(1) && next.hasValuesFrom(1)
              : row.isLabelled() && next.kind(0) == CellKind.NAME && next.has(CellKind.VALUE);
      if (labelled || row.hasValuesFrom(0)) {
        return index;
      }
    }
    requireNoMistypedRow(rows.size());
    for (Row row : rows) {
      if (row.has(CellKind.VALUE)) {
        throw notNumbers(row, "");
      }
    }
    Row top = rows.get(0);
    throw origin.error(top.number(), "found no row of numbers, only text such as " + top.quoted());
  }

  /** Below a header, a row with a cell such as (0.13) is data, and no second header. */
  private void requireNoMistypedRow(int end) {
    for (int index = 1;
        index < end && options.header().isEmpty() && options.selection().isEmpty();
        index++) {
      Row above = rows.get(index - 1);
      Row row = rows.get(index);
      if (row.mistyped().isPresent()
          && row.width() == above.width()
          && !above.has(CellKind.VALUE)
          && above.mistyped().isEmpty()) {
        int column = row.mistyped().getAsInt();
        throw origin.error(
            row.number(), "column " + (column + 1) + ": " + Numbers.fault(row.cell(column)));
      }
    }
  }

  /** Whether a row has a cell for each column, or for each but an index, as R writes it. */
  private static boolean fits(Row header, Row first) {
    if (header.width() != first.width() - 1) {
      return header.width() >= first.width() && header.width() <= first.span();
    }
    boolean mayBeIndex =
        first.cell(0).matches("[01]") || (Row.isInteger(first.cell(0)) && first.hasDecimalsFrom(1));
    return first.isLabelled() || first.quotesOnlyFirst() || (header.width() > 1 && mayBeIndex);
  }

  /**
   * Whether a row of numbers heads the table by its place alone: it leaves the corner above the row
   * labels free. Any other is read as a row for now.
   */
  private boolean isNumberedHeader(int index) {
    Row row = rows.get(index);
    boolean last = index + 1 == rows.size();
    if (last && options.header().orElse(false)) {
      throw origin.error(row.number(), "no rows of numbers follow the header");
    }
    if (last || options.header().isPresent()) {
      return options.header().orElse(false);
    }
    boolean cornered = row.cell(0).isEmpty();
    List<String> names = row.withoutFirst(cornered ? 1 : 0).cells();
    Row next = rows.get(index + 1);
    if (next.width() != names.size() + 1) {
      return false;
    }
    if (Row.counts(names)) {
      boolean fromZero = cornered && names.get(0).equals("0");
      if (fromZero || next.isLabelled() || next.cell(0).equals(names.get(0))) {
        return true;
      }
    }
    if (!next.isLabelled() && !isIndexedBelow(index)) {
      return false;
    }
    String fault =
        cornered
            ? "column 1: the cell is empty"
            : row.quoted() + " has a cell fewer than the next row";
    unlessNames = Optional.of(origin.error(row.number(), fault + headerAdvice()));
    return true;
  }

  private String headerAdvice() {
    return "; if the line is a header or a title, " + options.advice(ReadKey.HEADER, "yes");
  }

  /** As in "id,450,550", or any word above whole ids and beside numbers. */
  private boolean headsLabels(int index) {
    Row header = rows.get(index);
    if (ColumnName.of(header.cell(0)) != ColumnName.OTHER) {
      return true;
    }
    List<String> names =
        header.cells().stream().skip(1).filter(cell -> !cell.equals(Row.MASK)).toList();
    boolean numbered =
        CellKind.isText(header.cell(0))
            && names.size() > 1
            && names.stream().allMatch(CellKind::isNumber)
            && isIndexedBelow(index);
    if (numbered) {
      unlessNames = Optional.of(notNumbers(header, headerAdvice()));
    }
    return numbered;
  }

  private boolean isIndexedBelow(int index) {
    List<Row> below = rows.subList(index + 1, rows.size());
    return below.size() > 2 && below.stream().allMatch(row -> Row.isInteger(row.cell(0)));
  }

  /** Refuses to skip what could be a first row with a mistake in it. */
  private void requireText(int index) {
    Row row = rows.get(index);
    Row first = rows.get(length);
    boolean sameWidth = row.width() == first.width();
    boolean hasValues = row.has(CellKind.VALUE);
    boolean hasNames = row.has(CellKind.NAME);
    boolean belowHeader = index > 0 && rows.get(index - 1).width() == first.width();
    boolean onlyLabel = row.width() == 1 && belowHeader && first.isLabelled();
    if (row.span() == first.width() && (row.width() == 0 || onlyLabel)) {
      throw origin.error(row.number(), "column " + (row.width() + 1) + ": the cell is empty");
    }
    if (sameWidth && (options.header().isPresent() || (belowHeader && hasValues))) {
      throw notNumbers(row, "");
    }
    if (sameWidth ? hasValues || !hasNames : hasValues && !hasNames) {
      throw notNumbers(row, headerAdvice());
    }
  }

  /** Blames the first cell that is neither a value nor a label. */
  private BadInputException notNumbers(Row row, String remedy) {
    boolean seemsLabelled =
        row.kind(0) == CellKind.NAME && row.has(CellKind.VALUE) && !row.isLabelled();
    int index = options.rowLabels().orElse(seemsLabelled) ? 1 : row.indent();
    while (index < row.width() - 1 && row.kind(index) == CellKind.VALUE) {
      index++;
    }
    String cause = "column " + (index + 1) + ": " + Numbers.fault(row.cell(index));
    return origin.error(row.number(), cause + remedy);
  }
}
