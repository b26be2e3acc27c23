package procrustes.internal.io.source;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Streams the lines of a matrix file in any encoding and with any line ending. Typographic spaces
 * and minus signs become plain ones. Unlike {@link java.io.BufferedReader}, it refuses a line that
 * would exhaust the heap.
 */
public final class LineReader {
  private static final int BUFFER_SIZE = 8192;
  private static final int PREVIEW_CHARACTERS = 50_000;
  private static final int FEW_LINES = 8;

  /** What a character of a line can cost once the line is split into cells. */
  private static final int BYTES_PER_CHARACTER = 32;

  private static final char NO_BREAK_SPACE = '\u00A0';

  /** A typographic space that does not stand between thousands, and so may separate cells. */
  private static final Pattern PLAIN_SPACE =
      Pattern.compile("(?<!\\d)\\u00A0|\\u00A0(?!\\d{3}(?!\\d))");

  private final Reader reader;
  private final Origin origin;
  private final char[] buffer = new char[BUFFER_SIZE];
  private final StringBuilder text = new StringBuilder();
  private final Deque<Line> returned = new ArrayDeque<>();
  private int position;
  private int limit;
  private long number;
  private boolean afterCarriageReturn;

  public LineReader(BufferedInputStream in, FileOptions options, Origin origin) throws IOException {
    byte[] head = peek(in, BUFFER_SIZE);
    Charset charset =
        Encodings.declared(head).or(options::encoding).orElseGet(() -> Encodings.detect(head));
    this.reader = new InputStreamReader(in, charset);
    this.origin = origin;
  }

  /** Returns up to {@code length} bytes and leaves them in the stream. */
  public static byte[] peek(BufferedInputStream in, int length) throws IOException {
    in.mark(length);
    byte[] head = in.readNBytes(length);
    in.reset();
    return head;
  }

  /** Returns the next line, or null at the end. */
  public @Nullable Line next() throws IOException {
    if (!returned.isEmpty()) {
      return returned.pop();
    }
    text.setLength(0);
    while (position < limit || fill()) {
      char c = buffer[position++];
      boolean secondHalfOfEnding = c == '\n' && afterCarriageReturn;
      afterCarriageReturn = c == '\r';
      if (c >= ' ' && c < 0x7F) {
        text.append(c);
      } else if (c != '\r' && c != '\n') {
        appendUnusual(c);
      } else if (!secondHalfOfEnding) {
        return finishLine();
      }
    }
    return text.isEmpty() ? null : finishLine();
  }

  /** Makes {@code line} the next to be read. */
  public void unread(Line line) {
    returned.push(line);
  }

  /** Returns up to {@code count} lines, fewer if they are long, and leaves them to be read. */
  public List<Line> preview(int count) throws IOException {
    List<Line> lines = new ArrayList<>();
    long characters = 0;
    while (lines.size() < (characters < PREVIEW_CHARACTERS ? count : FEW_LINES)) {
      Line line = next();
      if (line == null) {
        break;
      }
      lines.add(line);
      characters += line.text().length();
      Allocation.require(
          characters * BYTES_PER_CHARACTER, origin.at(line.number()), "a table this wide");
    }
    for (int index = lines.size() - 1; index >= 0; index--) {
      unread(lines.get(index));
    }
    return lines;
  }

  /** The number of the furthest line read. */
  public long lastNumber() {
    return number;
  }

  private Line finishLine() {
    String line = text.toString();
    boolean typographic = line.indexOf(NO_BREAK_SPACE) >= 0;
    return new Line(++number, typographic ? PLAIN_SPACE.matcher(line).replaceAll(" ") : line);
  }

  private void appendUnusual(char c) {
    switch (c) {
      case '\0' ->
          throw origin.error(
              number + 1,
              "binary data where text was expected; save the matrix as .csv, .npy, .mat or .mtx");
      case Encodings.BYTE_ORDER_MARK, '\u200B', '\u001A' -> {} // zero-width space, DOS's end mark
      case '\u2212' -> text.append('-');
      default -> text.append(Character.isSpaceChar(c) ? NO_BREAK_SPACE : c);
    }
  }

  private boolean fill() throws IOException {
    if (text.length() > BUFFER_SIZE) {
      long bytes = (long) text.length() * BYTES_PER_CHARACTER;
      Allocation.require(bytes, origin.at(number + 1), "a line this long");
    }
    try {
      limit = reader.read(buffer);
    } catch (EOFException e) {
      throw origin.error(number + 1, "the compressed file is truncated");
    }
    position = 0;
    return limit > 0;
  }
}
