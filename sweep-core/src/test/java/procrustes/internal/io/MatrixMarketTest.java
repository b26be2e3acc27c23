package procrustes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static procrustes.internal.io.Reading.literal;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.BadInputException;
import procrustes.testing.SharedData;

/** In the cases, ~ ends a line. */
class MatrixMarketTest {
  private static Reading read(String rest, String... options) {
    return Reading.of("m.mtx", "%%MatrixMarket matrix " + rest.replace('~', '\n'), options);
  }

  private static Reading fixture(String name) {
    return Reading.of(
        SharedData.path("data/matrix-market/" + name + ".mtx").toString(), FileSource.LOCAL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      array real general~2 3~1~2~3~4~5~6                 | 1 3 5; 2 4 6
      array integer symmetric~2 2~1~2~3                  | 1 2; 2 3
      array real skew-symmetric~2 2~-1                   | 0 1; -1 0
      ARRAY Real GENERAL~% note~~1 2~~1.5D1~% note~ -2d-1 | 15 -0.2
      coordinate real general~2 3 2~2 3 1.5~1 1 -1       | -1 0 0; 0 0 1.5
      coordinate real general~1 2 0                      | 0 0
      coordinate pattern symmetric~2 2 2~2 1~2 2         | 0 1; 1 1
      coordinate real symmetric~2 2 1~1 2 3              | 0 3; 3 0
      coordinate integer skew-symmetric~2 2 1~2 1 3      | 0 -3; 3 0
      """)
  void readsEveryKind(String rest, String expected) {
    assertThat(read(rest).rows()).isDeepEqualTo(literal(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      array complex general~1 1~1 0                | 1 | complex
      array real diagonal~1 1~1                    | 1 | 'diagonal'
      array pattern general~1 1                    | 1 | coordinate format
      array real~1 1~1                             | 1 | expected a banner
      array real general~% only                    | 2 | truncated
      array real general~2 2~1~2~3                 | 5 | ends after 3 of 4 entries
      array real general~1 1~1~2                   | 4 | more entries
      array real general~2 2~1 2~3 4               | 3 | expected 'value'
      array real general~0 3                       | 2 | empty
      array real general~-1 3                      | 2 | not a valid size
      array real symmetric~2 3                     | 2 | square
      array real general~1 1~nan                   | 3 | finite
      array real general~1 1~1,5                   | 3 | use --decimal a=comma
      array real general~100000 100000             | 2 | more entries than a Java array
      coordinate real general~2 2 2~1 1 1          | 3 | ends after 1 of 2 entries
      coordinate real general~2 2 1~1 1            | 3 | expected 'row column value'
      coordinate real general~2 2 1~0 1 1          | 3 | row 0 is outside 1 to 2
      coordinate real general~2 2 1~1 3 1          | 3 | column 3 is outside 1 to 2
      coordinate real general~2 2 1~1.5 1 1        | 3 | not a valid size or index
      coordinate real symmetric~2 2 2~2 1 1~1 2 1  | 4 | both sides of the diagonal
      coordinate real skew-symmetric~2 2 1~1 1 1   | 3 | zeros on its diagonal
      """)
  void errorsNameTheLineAndTheCause(String rest, int line, String cause) {
    assertThatThrownBy(() -> read(rest))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("m.mtx:" + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void sparseMatricesAreSortedSummedAndFreeOfZeros() {
    DMatrixSparseCSC matrix =
        (DMatrixSparseCSC)
            read("coordinate real general~3 2 5~3 2 1~1 2 2~3 2 4~2 1 0~1 1 7").matrix();

    assertThat(matrix.indicesSorted).isTrue();
    assertThat(matrix.col_idx).containsExactly(0, 1, 3);
    assertThat(matrix.nz_rows).startsWith(0, 0, 2);
    assertThat(matrix.nz_values).startsWith(7, 2, 5);
  }

  @Test
  void theContentDecidesTheFormat() {
    byte[] text = "\r\n%%matrixmarket MATRIX array real general\r\n1 1\r\n1,5\r\n".getBytes(UTF_16);

    assertThat(Reading.of("download", Reading.gzip(text), "decimal=comma").rows())
        .isDeepEqualTo(literal("1.5"));
  }

  @Test
  void coordinatesAreNeverTakenForATable() {
    assertThatThrownBy(() -> Reading.of("m.mtx", "2 2 1\n1 1 5\n")).hasMessageContaining("banner");
    assertThatThrownBy(
            () ->
                Reading.of(
                    "m.txt",
                    "% note\n%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 5\n"))
        .hasMessage("m.txt:2: a Matrix Market banner must be the first line");
  }

  @Test
  void aTruncatedArchiveIsRefusedEvenIfEveryEntryIsThere() {
    byte[] whole = Reading.written("m.mtx.gz", literal("1 2"));

    assertThatThrownBy(() -> Reading.of("m.mtx.gz", Arrays.copyOf(whole, whole.length - 1)))
        .hasMessageContaining("truncated");
  }

  /** The values are those of scipy.io.mmread. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      32bit_integer_dense | 2147483647 2147483647; 2147483646 2147483646
      32bit_integer_sparse | 2147483647 0; 0 2147483646
      64bit_integer_dense | 2147483648 -2147483648; -9223372036854775806 9223372036854775807
      empty_lines | 1 0 0 6 0; 0 10.5 0 0 0; 0 0 0.015 0 0; 0 250.5 0 -280 33.32; 0 0 0 0 12
      general | 1 0 0 6 0; 0 10.5 0 0 0; 0 0 0.015 0 0; 0 250.5 0 -280 33.32; 0 0 0 0 12
      symmetric | 1 0 0 0 0; 0 10.5 0 250.5 0; 0 0 0.015 0 0; 0 250.5 0 -280 8; 0 0 0 8 12
      symmetric_pattern | 1 0 0 0 0; 0 1 0 1 0; 0 0 1 0 0; 0 1 0 1 1; 0 0 0 1 1
      """)
  void readsSciPysFixtures(String name, String expected) {
    assertThat(fixture(name).rows()).isDeepEqualTo(literal(expected));
  }

  @Test
  void refusesSciPysComplexFixture() {
    SharedData.path("data"); // Skips here, where the assertion cannot catch it.
    assertThatThrownBy(() -> fixture("hermitian"))
        .hasMessageContaining(":1: the matrix is complex");
  }
}
