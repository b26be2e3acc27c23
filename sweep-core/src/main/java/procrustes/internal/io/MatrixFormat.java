package procrustes.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.io.binary.BinaryWriter;
import procrustes.internal.io.source.Delimiter;

/** The formats that a file's extension can name. */
enum MatrixFormat {
  MATRIX_MARKET(".mtx", ".mm"),
  CSV(".csv"),
  TSV(".tsv"),
  WHITESPACE(".txt", ".dat"),
  NUMPY(".npy"),
  MATLAB(".mat");

  private static final String GZIP = ".gz";

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> extensions;

  MatrixFormat(String... extensions) {
    this.extensions = List.of(extensions);
  }

  /** The format that a name ends in, in any letter case and before an optional {@code .gz}. */
  static Optional<MatrixFormat> of(String name) {
    int end = name.length() - (isCompressed(name) ? GZIP.length() : 0);
    String plain = name.substring(0, end).toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(format -> format.extensions.stream().anyMatch(plain::endsWith))
        .findFirst();
  }

  static boolean isCompressed(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(GZIP);
  }

  static String allExtensions() {
    return Arrays.stream(values())
        .flatMap(format -> format.extensions.stream())
        .collect(Collectors.joining(", "));
  }

  boolean isTable() {
    return this == CSV || this == TSV || this == WHITESPACE;
  }

  void write(DMatrixRMaj matrix, Captions captions, OutputStream out) throws IOException {
    switch (this) {
      case MATRIX_MARKET -> TextWriter.writeMatrixMarket(matrix, out);
      case CSV -> TextWriter.writeTable(matrix, captions, Delimiter.COMMA, out);
      case TSV -> TextWriter.writeTable(matrix, captions, Delimiter.TAB, out);
      case WHITESPACE -> TextWriter.writeTable(matrix, captions, Delimiter.SPACE, out);
      case NUMPY -> new BinaryWriter(out).writeNpy(matrix);
      case MATLAB -> new BinaryWriter(out).writeMat(matrix);
    }
  }
}
