package procrustes.internal.io.table;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.BadInputException;
import procrustes.internal.io.source.Delimiter;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.Origin;

/**
 * The form of a table, as its first lines show it. Columns count from 0, right of the margin.
 *
 * @param splitter turns a line into cells
 * @param delimiter what separates them
 * @param preambleEnd the last line of the titles and the header, or 0
 * @param margin how many empty columns stand on the left
 * @param width how many columns follow them
 * @param names the name of each, or none if there is no header
 * @param unlessNames see {@link Sheet}
 * @param labels what the first holds
 * @param text which of the others hold text
 * @param sample the first rows below the header, without the margin
 */
record TableLayout(
    Function<Line, Row> splitter,
    Delimiter delimiter,
    long preambleEnd,
    int margin,
    int width,
    List<String> names,
    Optional<BadInputException> unlessNames,
    RowLabels labels,
    BitSet text,
    List<Row> sample) {

  private static final Pattern BEFORE_NAMES =
      Pattern.compile("^\\s*+[#%]++\\s*+(?i:(?:columns|fields)\\s*+[:=]\\s*+)?");
  private static final Pattern WORD = Pattern.compile("(?i).*\\p{L}[\\p{L}&&[^xz]]");

  /** Works out the layout of delimited text, and gives a notice of each line that it skips. */
  static TableLayout infer(
      List<Line> start, List<Line> comments, FileOptions options, Origin origin) {
    Optional<Delimiter> declared = start.stream().findFirst().flatMap(DelimiterChoice::declared);
    List<Line> lines = start.subList(declared.isPresent() ? 1 : 0, start.size());
    if (lines.isEmpty()) {
      throw origin.error("the file holds no numbers");
    }
    Delimiter delimiter =
        options
            .delimiter()
            .or(() -> declared)
            .orElseGet(() -> DelimiterChoice.infer(lines, options, origin));
    Function<Line, Row> splitter = line -> split(line, delimiter);
    List<Row> whole = lines.stream().map(splitter).toList();
    int margin = margin(whole);
    List<Row> rows =
        whole.stream().map(row -> row.indent() < margin ? row : row.withoutFirst(margin)).toList();
    BitSet text = textColumns(rows, !options.selection().isEmpty());
    List<Row> masked = rows.stream().map(row -> row.masked(text)).toList();

    Preamble preamble = new Preamble(masked, options, origin);
    int length = preamble.length();
    List<Row> body = masked.subList(length, rows.size());
    Row first = body.get(0);
    // A header may show that the rows end in empty cells, not in spare separators.
    int width =
        Math.max(
            first.width(), Math.min(first.span(), preamble.header().map(Row::width).orElse(0)));
    Optional<Row> header = preamble.header().map(found -> rows.get(length - 1));
    if (length == 0 && options.header().isEmpty()) {
      header = commentedHeader(comments, first, delimiter);
      header.ifPresent(
          row -> origin.notice(row.number(), "took the columns' names from the comment"));
    }
    List<String> names = header.map(row -> names(row, width)).orElse(List.of());
    BitSet empty = emptyColumns(names, rows.subList(length, rows.size()));
    text.or(empty);
    if (margin > 0) {
      origin.notice("skipped " + Origin.count(margin, "empty column") + " on the left");
    }
    if (body.stream().anyMatch(row -> row.span() > width)) {
      origin.notice("skipped separators at the ends of rows");
    }
    int beforeBody = length + start.size() - lines.size();
    return new TableLayout(
        splitter,
        delimiter,
        beforeBody == 0 ? 0 : start.get(beforeBody - 1).number(),
        margin,
        width,
        names,
        preamble.unlessNames(),
        empty.get(0) ? RowLabels.CERTAIN : RowLabels.find(header, body, options),
        text,
        rows.subList(length, rows.size()));
  }

  String name(int column) {
    return names.isEmpty() ? "" : names.get(column);
  }

  /** Whether a column is known to hold something else than entries. */
  boolean isText(int column) {
    return column == 0 ? labels != RowLabels.NONE : text.get(column);
  }

  /** Whether a column of the sample is written in bare integers. */
  boolean hasIntegers(int column) {
    return sample.size() > 1
        && sample.stream().skip(1).allMatch(row -> Row.isInteger(row.cell(column)));
  }

  /** A line with stray quotes stays whole: it passes as a title, and fails as a row. */
  private static Row split(Line line, Delimiter delimiter) {
    return Row.of(line, Cells.split(line.text(), delimiter).orElse(List.of(line.text())));
  }

  /** The last comment above the rows that has a name for each column, as NumPy writes a header. */
  private static Optional<Row> commentedHeader(
      List<Line> comments, Row first, Delimiter delimiter) {
    return comments.stream()
        .filter(line -> line.number() < first.number())
        .reduce((earlier, later) -> later)
        .map(line -> new Line(line.number(), BEFORE_NAMES.matcher(line.text()).replaceFirst("")))
        .stream()
        .flatMap(
            line ->
                Stream.of(
                        delimiter,
                        Delimiter.COMMA,
                        delimiter == Delimiter.TAB ? Delimiter.SPACE : delimiter)
                    .map(each -> split(line, each)))
        .filter(row -> row.width() > 1 && row.width() == first.width())
        .filter(row -> row.cells().stream().allMatch(CellKind::isText))
        .findFirst();
  }

  /** Columns such as "remarks" that were never filled in. An empty z or PC3 is missing data. */
  private static BitSet emptyColumns(List<String> names, List<Row> body) {
    BitSet empty = new BitSet();
    IntStream.range(0, names.size())
        .filter(column -> WORD.matcher(names.get(column)).matches())
        .filter(column -> body.stream().allMatch(row -> row.cell(column).isEmpty()))
        .forEach(empty::set);
    return empty;
  }

  /** R's header has no cell above the row names. */
  private static List<String> names(Row header, int width) {
    int shift = header.span() == width - 1 ? 1 : 0;
    return IntStream.range(0, width)
        .mapToObj(column -> column < shift ? "" : header.cell(column - shift))
        .toList();
  }

  /** Counts the empty columns to the left of a table that did not start in a sheet's column A. */
  private static int margin(List<Row> sample) {
    List<Row> numeric = sample.stream().filter(row -> row.has(CellKind.VALUE)).toList();
    boolean headed =
        sample.stream()
            .anyMatch(row -> row.indent() == 0 && row.width() > 1 && !row.has(CellKind.VALUE));
    return numeric.size() < 2 || headed
        ? 0
        : numeric.stream().mapToInt(Row::indent).min().orElse(0);
  }

  /**
   * Finds the columns after the first that hold more text than numbers. Where the user has picked
   * the columns, whatever is not a number counts as text.
   */
  private static BitSet textColumns(List<Row> rows, boolean picked) {
    List<Row> numeric = rows.stream().filter(row -> row.has(CellKind.VALUE)).toList();
    int[] words = new int[numeric.stream().mapToInt(Row::width).max().orElse(0)];
    int[] numbers = new int[words.length];
    for (Row row : numeric) {
      for (int column = 1; column < row.width(); column++) {
        String cell = row.cell(column);
        if (CellKind.isNumber(cell)) {
          numbers[column]++;
        } else if (picked ? !cell.isEmpty() : CellKind.isText(cell)) {
          words[column]++;
        }
      }
    }
    BitSet text = new BitSet();
    for (int column = 1; column < words.length; column++) {
      text.set(column, words[column] > numbers[column] && (picked || words[column] > 1));
    }
    return text;
  }
}
