package procrustes.internal.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import procrustes.internal.io.source.Delimiter;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.LineReader;
import procrustes.internal.io.source.Origin;
import procrustes.internal.text.Text;

/** Reads the frames of a file in a {@link PointFormat}, and lends the format its lines. */
public final class FrameReader {
  static final long TO_THE_END = Long.MAX_VALUE;
  private static final List<String> AXES = List.of("x", "y", "z");

  private final LineReader lines;
  private final FileOptions options;
  private final Origin origin;
  private final List<Frame> frames = new ArrayList<>();

  private FrameReader(LineReader lines, FileOptions options, Origin origin) {
    this.lines = lines;
    this.options = options;
    this.origin = origin;
  }

  /** Reads the only frame or, if several are welcome, all. A file in no such format has none. */
  public static List<Frame> read(
      LineReader lines, boolean several, FileOptions options, Origin origin) throws IOException {
    Optional<PointFormat> format = PointFormat.of(lines.preview(3), origin.name());
    FrameReader in = new FrameReader(lines, options, origin);
    while (format.isPresent() && in.hasMore()) {
      if (!several && !in.frames.isEmpty()) {
        long line = in.line().number();
        String command =
            "head -n "
                + (line - 1)
                + " "
                + FileOptions.forShell(origin.name())
                + " > frame."
                + Text.word(format.get());
        throw origin.error(
            line,
            "more follows the file's first set of points; the command consensus aligns many, and this keeps the first: "
                + command);
      }
      in.frames.add(format.get().read(in));
    }
    return in.frames;
  }

  Origin origin() {
    return origin;
  }

  /** A frame that is known by its number. */
  Frame frame(LabelledMatrix points) {
    return new Frame(String.valueOf(frames.size() + 1), Sheet.of(points));
  }

  /** Passes blank lines, and says whether another follows. */
  boolean hasMore() throws IOException {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (!line.text().isBlank()) {
        lines.unread(line);
        return true;
      }
    }
    return false;
  }

  boolean nextMatches(Pattern pattern) throws IOException {
    return hasMore() && pattern.matcher(lines.preview(1).get(0).text().strip()).matches();
  }

  Line line() throws IOException {
    Line line = lines.next();
    if (line == null) {
      throw origin.error("the file is truncated");
    }
    return line;
  }

  void skip(String text) throws IOException {
    expect(Pattern.compile(Pattern.quote(text)), Origin.quote(text));
  }

  /** Reads a line that announces a number of points in the pattern's group. */
  long count(Pattern pattern, String what) throws IOException {
    return Long.parseLong(expect(pattern, what).group(1));
  }

  /** Reads lines that hold coordinates and nothing else. */
  LabelledMatrix points(long count, int axes) throws IOException {
    return points(
        count,
        "landmarks",
        AXES.subList(0, axes),
        0,
        line -> Row.of(line, Line.words(line.text())));
  }

  /** Reads lines that hold the labels and the axes in these places, and perhaps more. */
  LabelledMatrix points(
      long count, String noun, Map<String, Integer> labels, List<Integer> axes, Delimiter delimiter)
      throws IOException {
    List<Integer> places = Stream.concat(labels.values().stream(), axes.stream()).toList();
    return points(
        count,
        noun,
        Stream.concat(labels.keySet().stream(), AXES.stream()).toList(),
        labels.size(),
        line -> {
          List<String> cells = Cells.split(line.text(), delimiter).orElse(List.of());
          return Row.of(
              line, places.stream().filter(place -> place < cells.size()).map(cells::get).toList());
        });
  }

  private LabelledMatrix points(
      long count, String noun, List<String> names, int labels, Function<Line, Row> splitter)
      throws IOException {
    if (count == 0 || !hasMore()) {
      throw origin.error(lines.lastNumber(), "there are no " + noun);
    }
    BitSet text = new BitSet();
    text.set(0, labels);
    List<Row> sample = lines.preview(1).stream().map(splitter).toList();
    TableLayout layout =
        new TableLayout(
            splitter,
            Delimiter.SPACE,
            0,
            0,
            names.size(),
            names,
            Optional.empty(),
            labels > 0 ? RowLabels.CERTAIN : RowLabels.NONE,
            text,
            sample);
    SheetBuilder builder = new SheetBuilder(layout, options, origin);
    while (builder.rows() < count && hasMore()) {
      builder.add(splitter.apply(line()));
    }
    if (builder.rows() < count && count != TO_THE_END) {
      throw origin.error(
          "the file is truncated: it ends after " + builder.rows() + " of " + count + " " + noun);
    }
    return builder.build(List.of(), Sheet.Marked.NONE).matrix();
  }

  private Matcher expect(Pattern pattern, String what) throws IOException {
    hasMore();
    Line line = line();
    Matcher matcher = pattern.matcher(line.text().strip());
    if (!matcher.matches()) {
      throw origin.error(
          line.number(), "expected " + what + ", not " + Origin.quote(line.text().strip()));
    }
    return matcher;
  }
}
