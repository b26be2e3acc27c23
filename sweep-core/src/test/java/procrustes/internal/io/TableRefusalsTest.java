package procrustes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static procrustes.internal.io.Reading.literal;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.BadInputException;
import procrustes.internal.io.source.Delimiter;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.ReadKey;

/** Tables that are wrong or ambiguous. In the cases, ~ ends a line. */
class TableRefusalsTest {
  private static Reading read(String lines, String... options) {
    return Reading.of("m.csv", lines.replace('~', '\n'), options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1,2,3~4,,6           | 2 | column 2: the cell is empty
      1,2,3~4,5,           | 2 | column 3: the cell is empty
      ,7,3~4,5,6           | 1 | column 1: the cell is empty
      ,1,2~4,5,6           | 1 | column 1: the cell is empty
      x,y,z~1,2,~4,5,      | 2 | column 3: the cell is empty
      x,y,z~,1,2~,4,5      | 2 | column 1: the cell is empty
      1.5~""~2             | 2 | column 1: the cell is empty
      ""~1.5               | 1 | column 1: the cell is empty
      ,x,y~a,,~b,1,2       | 2 | column 2: the cell is empty
      1\t2\t3~4\t\t6       | 2 | column 2: the cell is empty
      1,2,3~~4,5           | 3 | has 2 cells, but line 1 has 3
      1 2~3 4 5            | 2 | has 3 cells, but line 1 has 2
      1,2~3,4~5            | 1 | may be one number or two
      1,2,~3,4,5           | 2 | has 3 cells, but line 1 has 2
      1,2~3,1e             | 2 | '1e' is not a number
      1,2~3,4f             | 2 | '4f' is not a number
      1,2~3,0x10           | 2 | '0x10' is not a number
      1,2~3,1e999          | 2 | too large
      NaN,2~3,4            | 1 | 'NaN' is missing or infinite
      NA,NA~3,4            | 1 | 'NA' is missing or infinite
      NA,1~NA,4            | 1 | 'NA' is missing or infinite
      1,2~-inf,4           | 2 | '-inf' is missing or infinite
      1,2~#DIV/0!,4        | 2 | '#DIV/0!' is missing or infinite
      1+2i,3~4,5           | 1 | complex
      (1.0e+00+2.0e+00j) 3 | 1 | complex
      1,2,x~4,5,6          | 1 | 'x' is not a number
      l.5,2~3,4            | 1 | 'l.5' is not a number
      1.5x~2.5             | 1 | '1.5x' is not a number
      1.5kg,2~2.5kg,4      | 1 | '1.5kg' is not a number
      1,2~3,4~Total,6      | 3 | 'Total' is not a number
      a,1~b,2~3,4          | 3 | mixes text and numbers
      1,2~3,"4             | 2 | a quote is never closed
      1,5;2~2.5;3          | 2 | differ in their decimal marks
      x,y~a,b              | 1 | no row of numbers
      """)
  void errorsNameTheLineAndTheCause(String lines, int line, String cause) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("m.csv:" + line + ": ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0,1~0.5,2.0              | header     | yes   | 0.5 2
      0,1~0.5,2.0              | header     | no    | 0 1; 0.5 2
      2021,2022,2023~.5,.5,.5  | header     | yes   | .5 .5 .5
      dose,10,x~1.5,2,3        | header     | yes   | 1.5 2 3
      no,x~17,0.5~4,2.5~9,1.5  | row_labels | yes   | 0.5; 2.5; 1.5
      t,x~1,5~2,6~3,7          | row_labels | no    | 1 5; 2 6; 3 7
      0,0.5~1,1.5~2,2.5        | row_labels | yes   | 0.5; 1.5; 2.5
      x y~1 5 6~2 7 8          | row_labels | yes   | 5 6; 7 8
      x y~9 5.5 6.5~4 7 8      | row_labels | yes   | 5.5 6.5; 7 8
      a,5~b,7~Total,12         | row_labels | yes   | 5; 7; 12
      0 1~0 5.5 6~1 7 8        | row_labels | yes   | 5.5 6; 7 8
      1,05~2,5                 | decimal    | comma | 1.05; 2.5
      1,05~2,5                 | decimal    | point | 1 5; 2 5
      x~1,5~2,5                | decimal    | comma | 1.5; 2.5
      1,234\t5~6\t7            | decimal    | comma | 1.234 5; 6 7
      1,234\t5~6\t7            | decimal    | point | 1234 5; 6 7
      1.234;5~6;7              | decimal    | comma | 1234 5; 6 7
      1.234,5;6~7;8            | decimal    | comma | 1234.5 6; 7 8
      7;8~1 234,5;6            | decimal    | comma | 7 8; 1234.5 6
      1 234\t5~6 789\t1        | decimal    | point | 1234 5; 6789 1
      1\u202F234,5~6\u00A0789  | decimal    | comma | 1234.5; 6789
      "1,234.5",6~7,8          | decimal    | point | 1234.5 6; 7 8
      """)
  void anAmbiguityNamesTheOptionThatSettlesIt(
      String lines, String key, String value, String expected) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--" + key.replace('_', '-') + " a=" + value);

    assertThat(read(lines, key + "=" + value).rows()).isDeepEqualTo(literal(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0,1,2~5,4,3  | header
      1,5,0~2,6,0~3,7,0 | row_labels
      1,5~7,25     | decimal
      """)
  void aFaintDoubtGetsANotice(String lines, String key) {
    assertThat(read(lines).notices())
        .singleElement()
        .asString()
        .contains("use --" + key.replace('_', '-'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x,y~1,2   | header=no       | 'x' is not a number
      1,2       | header=yes      | no rows of numbers follow
      a,1~b,2   | row_labels=no   | 'a' is not a number
      1.5;2     | decimal=comma   | does not have the decimal mark that was set
      1;2       | delimiter=comma | no row of numbers
      """)
  void optionsAreObeyedEvenWhereTheyDoNotFit(String lines, String option, String cause) {
    assertThatThrownBy(() -> read(lines, option))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aMistakeBelowAHeaderIsNotOfferedAsOne() {
    assertThatThrownBy(() -> read("x,y~1.5,about 2~3,4"))
        .hasMessage("m.csv:2: column 2: 'about 2' is not a number");
  }

  @Test
  void linesAreCountedFarIntoAFile() {
    assertThatThrownBy(() -> read("1.5,2\r\n".repeat(5000) + "1.5,?"))
        .hasMessage("m.csv:5001: column 2: '?' is not a number");
  }

  @Test
  void optionsAreChecked() {
    ReadOptions none = ReadOptions.defaults();
    assertThatThrownBy(() -> none.with(ReadKey.HEADER, "maybe"))
        .hasMessage("header must be yes, no or auto, not 'maybe'");
    assertThatThrownBy(() -> none.with(ReadKey.HEADER, "d=yes"))
        .hasMessageContaining("a, b, c, x0 and weights");
    assertThatThrownBy(() -> none.with(ReadKey.ENCODING, "no such"))
        .isInstanceOf(BadInputException.class);
    assertThat(none.with(ReadKey.ROW_LABELS, "TRUE").of(FileRole.C).rowLabels()).contains(true);
    assertThat(none.with(ReadKey.HEADER, "no").with(ReadKey.HEADER, "auto").of(FileRole.A).header())
        .isEmpty();
  }

  @Test
  void anOptionMayNameItsFiles() {
    ReadOptions options =
        ReadOptions.defaults()
            .with(ReadKey.HEADER, "yes,c=no,B=auto")
            .with(ReadKey.DELIMITER, "a=,,b=;")
            .with(ReadKey.SELECT, "x,y,b=u, v");

    assertThat(options.of(FileRole.A).header()).contains(true);
    assertThat(options.of(FileRole.B).header()).isEmpty();
    assertThat(options.of(FileRole.C).header()).contains(false);
    assertThat(options.of(FileRole.A).delimiter()).contains(Delimiter.COMMA);
    assertThat(options.of(FileRole.B).delimiter()).contains(Delimiter.SEMICOLON);
    assertThat(options.of(FileRole.A).selection()).containsExactly("x", "y");
    assertThat(options.of(FileRole.B).selection()).containsExactly("u", "v");
    assertThat(options.of(FileRole.C).selection()).isEmpty();
    assertThat(options.of(FileRole.X0).advice(ReadKey.HEADER, "no"))
        .isEqualTo("use --header yes,b=auto,c=no,x0=no");
  }
}
