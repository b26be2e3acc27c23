package procrustes.internal.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import procrustes.internal.io.source.Allocation;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.LineReader;
import procrustes.internal.io.source.Origin;

/** The lines of a table, each with its kind. A heading that breaks inside its quotes is joined. */
final class TableLines {
  static final int SAMPLE_LINES = 100;

  private static final int MIN_SAMPLE_LINES = 8;
  private static final int SAMPLE_CHARACTERS = 50_000;
  private static final int MAX_LINES_IN_CELL = 10;
  private static final int BYTES_PER_CHARACTER = 64;
  private static final int BYTES_PER_LINE = 96;
  private static final Pattern SEPARATORS = Pattern.compile("[\\s,;|]*+");

  /** A spreadsheet's #N/A or #DIV/0! starts a row, not a comment. Markdown's ``` is one. */
  private static final Pattern COMMENT_START =
      Pattern.compile("\\s*+(?:%|```|#(?!N/A|NV\\b|[A-Z/0]++[!?]))");

  private static final Pattern OPEN_QUOTE = Pattern.compile("(?:^|[,;|\\t])\"[^\"]*+$");

  /** What a line is, by itself. */
  enum LineKind {
    CONTENT,
    BLANK,
    /** Empty cells: a spreadsheet's blank row. */
    EMPTY_CELLS,
    COMMENT
  }

  private final LineReader lines;
  private final boolean hasComments;
  private final boolean hasQuotes;
  private final Origin origin;

  TableLines(LineReader lines, boolean hasComments, boolean hasQuotes, Origin origin) {
    this.lines = lines;
    this.hasComments = hasComments;
    this.hasQuotes = hasQuotes;
    this.origin = origin;
  }

  static boolean isComment(Line line) {
    return COMMENT_START.matcher(line.text()).lookingAt();
  }

  LineKind kind(Line line) {
    if (SEPARATORS.matcher(line.text()).matches()) {
      return line.text().isBlank() && line.text().indexOf('\t') < 0
          ? LineKind.BLANK
          : LineKind.EMPTY_CELLS;
    }
    return hasComments && isComment(line) ? LineKind.COMMENT : LineKind.CONTENT;
  }

  /** Returns enough lines of content to tell the layout from, and leaves all to be read again. */
  List<Line> sample() throws IOException {
    List<Line> seen = new ArrayList<>();
    List<Line> sample = new ArrayList<>();
    long characters = 0;
    long bytes = 0;
    while (sample.size() < (characters < SAMPLE_CHARACTERS ? SAMPLE_LINES : MIN_SAMPLE_LINES)) {
      Line line = next();
      if (line == null) {
        break;
      }
      seen.add(line);
      long length = line.text().length();
      if (kind(line) == LineKind.CONTENT) {
        sample.add(line);
        characters += length;
      } else {
        bytes += BYTES_PER_LINE + 2 * length;
      }
      Allocation.require(
          bytes + characters * BYTES_PER_CHARACTER, origin.at(line.number()), "a table this wide");
    }
    for (int index = seen.size() - 1; index >= 0; index--) {
      lines.unread(seen.get(index));
    }
    return sample;
  }

  /** Returns the next line, or null at the end. */
  @Nullable Line next() throws IOException {
    Line line = lines.next();
    if (line != null && line.isMatrixMarketBanner()) {
      throw origin.error(line.number(), "a Matrix Market banner must be the first line");
    }
    return line != null && hasQuotes && isOpen(line.text()) && kind(line) == LineKind.CONTENT
        ? joinQuoted(line)
        : line;
  }

  private Line joinQuoted(Line first) throws IOException {
    String text = first.text();
    for (int joined = 1; isOpen(text); joined++) {
      Line next = lines.next();
      if (next == null || joined == MAX_LINES_IN_CELL) {
        throw origin.error(first.number(), "a quote is never closed");
      }
      text = text + " " + next.text();
    }
    return new Line(first.number(), text);
  }

  private static boolean isOpen(String text) {
    return text.indexOf('"') >= 0
        && text.chars().filter(c -> c == '"').count() % 2 == 1
        && OPEN_QUOTE.matcher(text).find();
  }
}
