package procrustes.internal.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import procrustes.internal.io.source.Delimiter;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.LineReader;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;

/**
 * Reads delimited text and word vectors. The first lines decide the layout; the rest stream past,
 * and what is skipped among them is remembered.
 */
public final class TableReader {
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(?:grand )?(?:totals?|sum|summe|mean|average):?");
  private static final Pattern COMMENT_SIGN = Pattern.compile("^\\s*+[#%]++\\s*+");
  private static final Pattern ROW_OF_NUMBERS = Pattern.compile(".*[\\s,;|]-?\\.?\\d.*");

  private final TableLayout layout;
  private final TableLines lines;
  private final FileOptions options;
  private final Origin origin;
  private final SheetBuilder builder;
  private final SkippedLines comments = new SkippedLines("comment line");
  private final SkippedLines blanks = new SkippedLines("blank row");
  private final List<LabelledMatrix.RowGap> gaps = new ArrayList<>();
  private final Map<Integer, Long> marked = new TreeMap<>();

  /** Empty lines since the last row. At the end of the file they mean nothing. */
  private final SkippedLines pending = new SkippedLines("");

  private @Nullable Row last;

  private TableReader(TableLayout layout, TableLines lines, FileOptions options, Origin origin) {
    this.layout = layout;
    this.lines = lines;
    this.options = options;
    this.origin = origin;
    builder = new SheetBuilder(layout, options, origin);
  }

  /** Reads a table. What is skipped is told to the origin. */
  public static Sheet read(LineReader reader, FileOptions options, Origin origin)
      throws IOException {
    List<Line> preview = reader.preview(TableLines.SAMPLE_LINES);

    Optional<WordVectors> words = WordVectors.recognise(preview, options);
    if (words.isPresent()) {
      return readWords(words.get(), reader, options, origin);
    }
    TableLines lines = new TableLines(reader, options.comments().orElse(true), true, origin);
    List<Line> sample = lines.sample();
    if (options.comments().isEmpty() && onlyCommentsHoldRows(sample, preview)) {
      throw origin.error(
          "every row of numbers starts with # or %, like a comment; if those are labels, "
              + options.advice(ReadKey.COMMENTS, "no"));
    }
    TableLayout layout =
        TableLayout.infer(
            sample,
            preview.stream()
                .filter(line -> lines.kind(line) == TableLines.LineKind.COMMENT)
                .toList(),
            options,
            origin);
    if (layout.delimiter() == Delimiter.SPACE) {
      List<Line> header =
          sample.stream()
              .filter(line -> !layout.names().isEmpty() && line.number() == layout.preambleEnd())
              .toList();
      AlignedText.requireFilled(header, layout.sample(), origin);
    }
    TableReader table = new TableReader(layout, lines, options, origin);
    table.readRows();
    table.questionTotals();
    return table.sheet(false);
  }

  private static Sheet readWords(
      WordVectors words, LineReader reader, FileOptions options, Origin origin) throws IOException {
    boolean counted = words.announcedRows().isPresent();
    TableLines lines = new TableLines(reader, options.comments().orElse(!counted), false, origin);
    AlignedText.requireFilled(List.of(), words.layout().sample(), origin);
    TableReader table = new TableReader(words.layout(), lines, options, origin);
    table.readRows();
    words.requireRows(table.builder.rows(), options, origin);
    if (!counted) {
      table.questionTotals();
    }
    return table.sheet(true);
  }

  private static boolean onlyCommentsHoldRows(List<Line> content, List<Line> all) {
    Predicate<Line> isRow = line -> ROW_OF_NUMBERS.matcher(line.text()).matches();
    return content.size() < 2
        && content.stream().allMatch(line -> line.text().chars().noneMatch(Character::isDigit))
        && all.stream().filter(isRow).count() > 1;
  }

  private void readRows() throws IOException {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      boolean inBody = line.number() > layout.preambleEnd();
      switch (lines.kind(line)) {
        case BLANK -> pending.add(line.number(), 1);
        case EMPTY_CELLS -> {
          blanks.add(line.number(), 1);
          if (inBody) {
            addGap(line.number(), 1);
          }
        }
        case COMMENT -> {
          if (!inBody || !keepsAsRow(line)) {
            comments.add(line.number(), 1);
          }
        }
        case CONTENT -> {
          if (inBody) {

            add(layout.splitter().apply(line));
          }
        }
      }
    }
    // In a table of one column, an empty line is how a missing last entry looks.
    if (pending.count > 0 && layout.width() == 1) {
      addGap(pending.first, pending.count);
    }
  }

  /** A comment that has the form of a row is a row with such a label, or a point taken out. */
  private boolean keepsAsRow(Line line) {
    Row row = layout.splitter().apply(line);
    boolean tagged =
        !row.cell(0).matches("[#%]++\\s.*")
            && (builder.rows() > 0 || !row.cell(0).matches("[#%]++"));
    if (options.comments().isEmpty() && layout.isText(0) && tagged && builder.fits(row)) {
      marked.put(builder.rows(), line.number());
      add(row);
      return true;
    }
    Line bare = new Line(line.number(), COMMENT_SIGN.matcher(line.text()).replaceFirst(""));
    if (builder.fits(layout.splitter().apply(bare))) {
      addGap(line.number(), 1);
    }
    return false;
  }

  private void add(Row row) {
    if (pending.count > 0) {
      blanks.add(pending.first, pending.count);
      if (builder.rows() > 0) {
        addGap(pending.first, layout.width() == 1 ? pending.count : 1);
      }
      pending.count = 0;
    }
    builder.add(row);
    last = row;
  }

  /** A run of skipped lines is one gap. */
  private void addGap(long line, long rows) {
    int end = gaps.size() - 1;
    if (end >= 0 && gaps.get(end).rowsBefore() == builder.rows()) {
      LabelledMatrix.RowGap run = gaps.get(end);
      gaps.set(end, new LabelledMatrix.RowGap(run.rowsBefore(), run.line(), run.rows() + rows));
    } else {
      gaps.add(new LabelledMatrix.RowGap(builder.rows(), line, rows));
    }
  }

  /** Skipping the labels would hide that a spreadsheet's last row sums up the others. */
  private void questionTotals() {
    if (last == null || !SUMMARY.matcher(last.cell(layout.margin())).matches()) {
      return;
    }
    String label = last.cell(layout.margin());
    if (options.droppedHere().contains(label) || options.droppedAnywhere().contains(label)) {
      return;
    }
    String row = "the row " + Origin.quote(label);
    if (options.rowLabels().isEmpty()) {
      String remedy =
          "use "
              + options.typed(ReadKey.DROP, label)
              + " to skip it, or "
              + options.advice(ReadKey.ROW_LABELS, "yes");
      throw origin.error(last.number(), row + " looks like a summary; " + remedy + " to keep it");
    }
    origin.notice(last.number(), "kept " + row + " in the matrix");
  }

  private Sheet sheet(boolean ofWords) {
    Sheet sheet = builder.build(gaps, new Sheet.Marked(marked, ofWords));
    comments.report(origin);
    blanks.report(origin);
    return sheet;
  }

  /** Skipped lines of one kind. */
  private static final class SkippedLines {
    private final String noun;
    private long first;
    private long count;

    SkippedLines(String noun) {
      this.noun = noun;
    }

    void add(long line, long lines) {
      first = count == 0 ? line : Math.min(first, line);
      count += lines;
    }

    void report(Origin origin) {
      if (count > 0) {
        origin.notice(
            first, "skipped " + Origin.count(count, noun) + (count > 1 ? ", the first here" : ""));
      }
    }
  }
}
