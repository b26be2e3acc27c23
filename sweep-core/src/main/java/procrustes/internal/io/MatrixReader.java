package procrustes.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;

/** Recognises a file by its content and hands it to the right reader. */
final class MatrixReader {
  private static final int HEAD_BYTES = 32;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final String GZIP = "\u001F\u008B";
  private static final String SAVE_AS_V7 = "save it with save('file.mat', 'A', '-v7')";

  /** What to say about formats that users have and we do not read, by their first bytes. */
  private static final Map<String, String> UNREADABLE =
      Map.of(
          "MATLAB 7.3", "a MAT-file of version 7.3 (HDF5); " + SAVE_AS_V7,
          "\u0089HDF", "an HDF5 file; save the matrix as .npy, or as .mat with -v7",
          "Octave-1-", "Octave's own binary format; " + SAVE_AS_V7,
          "PK\3\4", "a zip archive, such as .xlsx or .npz; save the matrix as .csv or .npy",
          "\u00D0\u00CF\u0011\u00E0", "an Excel workbook; save the sheet as .csv",
          "\u00FD7zXZ", "compressed with xz; unpack it, or use gzip",
          "BZh91AY", "compressed with bzip2; unpack it, or use gzip");

  private static final Pattern OCTAVE_TEXT =
      Pattern.compile("# (?:Created by Octave|type: [a-z ]*(?:matrix|scalar)$)");

  private MatrixReader() {}

  static DMatrix read(
      InputStream raw, @Nullable String variable, ReadOptions options, Origin origin)
      throws IOException {
    BufferedInputStream in = new BufferedInputStream(raw, BUFFER_BYTES);
    if (!new String(LineReader.peek(in, GZIP.length()), ISO_8859_1).equals(GZIP)) {
      return readPlain(in, variable, options, origin);
    }
    try (BufferedInputStream inflated =
        new BufferedInputStream(new GZIPInputStream(in, BUFFER_BYTES), BUFFER_BYTES)) {
      return readPlain(inflated, variable, options, origin);
    }
  }

  private static DMatrix readPlain(
      BufferedInputStream in, @Nullable String variable, ReadOptions options, Origin origin)
      throws IOException {
    byte[] head = LineReader.peek(in, HEAD_BYTES);
    String start = new String(head, ISO_8859_1);
    for (Map.Entry<String, String> format : UNREADABLE.entrySet()) {
      if (start.startsWith(format.getKey())) {
        throw origin.error("the file is " + format.getValue());
      }
    }
    if (start.startsWith("MATLAB 5")) {
      return Mat5Reader.read(in, new MatVariables(variable, origin), origin);
    }
    if (Mat4Reader.recognises(head)) {
      return Mat4Reader.read(in, new MatVariables(variable, origin), origin);
    }
    DMatrix matrix =
        start.startsWith(NpyReader.MAGIC)
            ? NpyReader.read(in, origin)
            : readText(new LineReader(in, options, origin), options, origin);
    if (variable != null) {
      throw origin.error("the file is no MAT-file and has no variables; leave out :" + variable);
    }
    return matrix;
  }

  private static DMatrix readText(LineReader lines, ReadOptions options, Origin origin)
      throws IOException {
    Line first = lines.next();
    while (first != null && first.text().isBlank()) {
      first = lines.next();
    }
    if (first == null) {
      throw origin.error("the file is empty");
    }
    if (OCTAVE_TEXT.matcher(first.text()).lookingAt()) {
      throw origin.error("the file is in Octave's own text format; " + SAVE_AS_V7);
    }
    // Without its banner, a coordinate file would pass for a table of three columns.
    if (MatrixMarketBanner.matches(first)
        || MatrixFormat.of(origin.name()).orElse(null) == MatrixFormat.MATRIX_MARKET) {
      MatrixMarketBanner banner = MatrixMarketBanner.parse(first, origin);
      return new MatrixMarketReader(banner, lines, options, origin).read();
    }
    lines.unread(first);
    return TableReader.read(lines, options, origin);
  }
}
