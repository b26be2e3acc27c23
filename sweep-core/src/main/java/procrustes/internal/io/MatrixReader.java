package procrustes.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;
import procrustes.internal.io.binary.BinaryReader;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.ForeignFormat;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.LineReader;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.table.Frame;
import procrustes.internal.io.table.FrameReader;
import procrustes.internal.io.table.Sheet;
import procrustes.internal.io.table.TableReader;

/** Recognises a file by its content and hands it to the right reader. */
final class MatrixReader {
  private static final int HEAD_BYTES = 8192;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final String GZIP = "\u001F\u008B";
  private static final Pattern WITH_VARIABLE =
      Pattern.compile("(.*\\.(?:mat|npz)(?:\\.gz)?):([^/\\\\:]+)", Pattern.CASE_INSENSITIVE);

  private final @Nullable String variable;
  private final boolean several;
  private final FileOptions options;
  private final Origin origin;

  private MatrixReader(
      @Nullable String variable, boolean several, FileOptions options, Origin origin) {
    this.variable = variable;
    this.several = several;
    this.options = options;
    this.origin = origin;
  }

  /**
   * Reads a file, or the variable that {@code data.mat:A} or {@code data.npz:A} picks.
   *
   * @param several whether it may hold more than one frame
   */
  static List<Frame> read(
      String location,
      boolean several,
      FileSource source,
      FileOptions options,
      Consumer<String> notices) {
    Matcher matcher = WITH_VARIABLE.matcher(location);
    boolean picks = matcher.matches();
    Origin origin = new Origin(picks ? matcher.group(1) : location, notices);
    try (InputStream in = source.open(origin.name())) {
      return new MatrixReader(picks ? matcher.group(2) : null, several, options, origin).read(in);
    } catch (IOException e) {
      throw origin.unreadable(e);
    }
  }

  private List<Frame> read(InputStream raw) throws IOException {
    BufferedInputStream in = new BufferedInputStream(raw, BUFFER_BYTES);
    if (!new String(LineReader.peek(in, GZIP.length()), ISO_8859_1).equals(GZIP)) {
      return readPlain(in);
    }
    try (BufferedInputStream inflated =
        new BufferedInputStream(new GZIPInputStream(in, BUFFER_BYTES), BUFFER_BYTES)) {
      return readPlain(inflated);
    }
  }

  private List<Frame> readPlain(BufferedInputStream in) throws IOException {
    byte[] head = LineReader.peek(in, HEAD_BYTES);
    if (!BinaryReader.recognises(head)) {
      Optional<ForeignFormat> foreign = ForeignFormat.of(head);
      if (foreign.isPresent()) {
        throw foreign.get().refusal(origin);
      }
    }
    if (variable != null && !BinaryReader.holdsVariables(head)) {
      throw origin.error("the file has no variables; leave out :" + variable);
    }
    if (!BinaryReader.recognises(head)) {
      return readText(new LineReader(in, options, origin));
    }
    List<DMatrix> layers = BinaryReader.read(head, in, variable, several, origin);
    return IntStream.range(0, layers.size())
        .mapToObj(
            index ->
                new Frame(String.valueOf(index + 1), Sheet.of(layers.get(index), options, origin)))
        .toList();
  }

  private List<Frame> readText(LineReader lines) throws IOException {
    Line first = lines.next();
    while (first != null && first.text().isBlank()) {
      first = lines.next();
    }
    if (first == null) {
      throw origin.error("the file is empty");
    }
    // Without its banner, a coordinate file would pass for a table of three columns.
    if (first.isMatrixMarketBanner()
        || MatrixFormat.of(origin.name()).orElse(null) == MatrixFormat.MATRIX_MARKET) {
      MatrixMarketBanner banner = MatrixMarketBanner.parse(first, origin);
      return only(
          Sheet.of(new MatrixMarketReader(banner, lines, options, origin).read(), options, origin));
    }
    lines.unread(first);
    List<Frame> frames = FrameReader.read(lines, several, options, origin);
    return frames.isEmpty() ? only(TableReader.read(lines, options, origin)) : frames;
  }

  private static List<Frame> only(Sheet sheet) {
    return List.of(new Frame("1", sheet));
  }
}
