package procrustes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static procrustes.internal.io.BinaryFiles.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.BadInputException;

/** A file in a format that is not read is named, with a way to convert it. */
class ForeignFormatsTest {
  private static final String ATOM =
      "ATOM      1  N   VAL A   1       6.204  16.869   4.854  1.00 49.05           N\n";

  static Stream<Arguments> isNamed() throws IOException {
    return Stream.of(
        arguments("a Parquet file; convert it with: python3 -c", text("PAR1\25\4\25")),
        arguments("'my data' 'my data'.csv", text("ARROW1\0\0")),
        arguments("an Excel workbook (.xlsx); save the sheet as .csv", zip("[Content_Types].xml")),
        arguments("an OpenDocument spreadsheet", zip("mimetype")),
        arguments("a zip archive; unpack it", zip("a.csv")),
        arguments(
            "a sparse matrix of SciPy's",
            zip("indices.npy", "format.npy", "shape.npy", "data.npy")),
        arguments(
            "a PDB structure; take its atoms' coordinates with: awk",
            text("REMARK   1\n" + ATOM + ATOM)),
        arguments(
            "a PDB structure",
            text("HEADER    OXYGEN TRANSPORT                        07-MAR-84   2HHB\n")),
        arguments("a CIF structure", text("data_2HHB\n#\n_entry.id 2HHB\n")),
        arguments("version 7.3 (HDF5); save it with save(", text("MATLAB 7.3 MAT-file")),
        arguments("a Python pickle", text("\u0080\4\u0095")),
        arguments("R's own format", Reading.gzip(text("X\n\0\0\0\3"))),
        arguments("JSON", text("[[1, 2],\n [3, 4]]")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void isNamed(String message, byte[] file) {
    assertThatThrownBy(() -> Reading.of("my data", file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"PAR1 PAR2", "ATOM  X", "data_a data_b", "HEADER    x"})
  void aHeaderIsNoSignature(String header) {
    assertThat(Reading.of("m.txt", header + "\n1 2\n3 4\n").rows())
        .isDeepEqualTo(Reading.literal("1 2; 3 4"));
  }

  private static byte[] zip(String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String member : members) {
        zip.putNextEntry(new ZipEntry(member));
        zip.write(Reading.written("m.npy", new double[][] {{1}}));
      }
    }
    return bytes.toByteArray();
  }
}
