package procrustes.internal.io.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import procrustes.internal.io.source.Delimiter;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;

/**
 * The text format of word2vec, GloVe and fastText: on each line a token, which may be anything, and
 * its numbers. A first line may state how many rows and columns follow.
 *
 * @param layout the layout, in which quotes mean nothing
 * @param announcedRows the count on the first line, if there is one
 */
record WordVectors(TableLayout layout, OptionalLong announcedRows) {
  private static final Pattern COUNTS = Pattern.compile("\\s*+(\\d{1,18}) ++(\\d{1,9})\\s*+");
  private static final Pattern DELIMITER = Pattern.compile("[,;|]");

  /** Recognises the format by the first lines of a file. */
  static Optional<WordVectors> recognise(List<Line> preview, FileOptions options) {
    List<Line> lines = preview.stream().filter(line -> !line.text().isBlank()).toList();
    if (lines.size() < 2
        || options.delimiter().orElse(Delimiter.SPACE) != Delimiter.SPACE
        || !options.rowLabels().orElse(true)) {
      return Optional.empty();
    }
    Matcher counts = COUNTS.matcher(lines.get(0).text());
    int columns = Line.words(lines.get(1).text()).size() - 1;
    boolean counted =
        counts.matches()
            && Long.parseLong(counts.group(1)) > 1
            && Integer.parseInt(counts.group(2)) == columns;
    if (columns < 1 || (!counted && options.header().orElse(false))) {
      return Optional.empty();
    }
    List<Row> rows =
        lines.stream().skip(counted ? 1 : 0).map(line -> split(line, columns)).toList();
    long words = rows.stream().filter(row -> isWord(row.cell(0))).count();
    long numbers = rows.stream().filter(row -> CellKind.isNumber(row.cell(0))).count();
    boolean plausible =
        counted ? columns > 1 || words > numbers : columns > 1 && words > Math.max(1, numbers);
    // Tokens with blanks are rare; where all have them, the table has several columns of text.
    long spaced = rows.stream().filter(row -> row.cell(0).contains(" ")).count();
    if (!plausible
        || 2 * spaced > rows.size()
        || (!counted && (rows.get(0).cell(0).contains(" ") || rows.get(0).cell(0).matches("[#%]")))
        || !rows.stream().allMatch(row -> isVector(row, columns))) {
      return Optional.empty();
    }
    TableLayout layout =
        new TableLayout(
            line -> split(line, columns),
            Delimiter.SPACE,
            counted ? lines.get(0).number() : 0,
            0,
            columns + 1,
            List.of(),
            Optional.empty(),
            RowLabels.CERTAIN,
            new BitSet(),
            rows);
    return Optional.of(
        new WordVectors(
            layout,
            counted ? OptionalLong.of(Long.parseLong(counts.group(1))) : OptionalLong.empty()));
  }

  /** Checks the count, which shows a file that was cut short. */
  void requireRows(int rows, FileOptions options, Origin origin) {
    if (announcedRows.orElse(rows) != rows && options.header().isEmpty()) {
      throw origin.error(
          layout.preambleEnd(),
          ("the line announces "
                  + announcedRows.getAsLong()
                  + " word vectors, but "
                  + rows
                  + " follow; ")
              + ("to read them all the same, " + options.advice(ReadKey.HEADER, "yes")));
    }
  }

  private static boolean isWord(String token) {
    return CellKind.of(token) == CellKind.NAME && !DELIMITER.matcher(token).find();
  }

  /** Between tabs, "site 1" is one label. */
  private static boolean isVector(Row row, int columns) {
    String text = row.line().text();
    int tab = text.indexOf('\t');
    return row.width() == columns + 1
        && (tab < 0 || text.substring(0, tab).strip().equals(row.cell(0)))
        && row.cells().stream().skip(1).allMatch(cell -> Double.isFinite(Numbers.parse(cell)));
  }

  /**
   * A token may itself be a blank, or hold blanks. A number too many is not taken for part of it.
   */
  private static Row split(Line line, int columns) {
    List<String> words = Line.words(line.text());
    int length = words.size() - columns;
    boolean whole =
        length == 1
            || (length == 0 && line.text().startsWith("  "))
            || (length > 1 && !CellKind.isNumber(words.get(length - 1)));
    if (!whole) {
      return Row.of(line, words);
    }
    List<String> cells = new ArrayList<>();
    cells.add(unquoted(String.join(" ", words.subList(0, length))));
    cells.addAll(words.subList(length, words.size()));
    return Row.of(line, cells);
  }

  private static String unquoted(String token) {
    boolean quoted = token.length() > 2 && token.startsWith("\"") && token.endsWith("\"");
    return quoted ? token.substring(1, token.length() - 1) : token;
  }
}
