package procrustes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static procrustes.internal.io.Reading.literal;

import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One matrix, saved in the ways that people and programs save it. */
class TableFormsTest {
  private static final double[][] MATRIX = literal("1.5 -2 30; 4 0.25 -6");
  private static final String CLEAN = "1.5,-2,30\n4,0.25,-6\n";

  static Stream<Arguments> formsWithNothingToSkip() {
    return Stream.of(
        arguments("CSV", CLEAN),
        arguments("CRLF", CLEAN.replace("\n", "\r\n")),
        arguments("CR", CLEAN.replace("\n", "\r")),
        arguments("no last line ending", CLEAN.strip()),
        arguments("empty lines at the end", CLEAN + "\n \n"),
        arguments("DOS end mark", CLEAN + "\u001A"),
        arguments("TSV", CLEAN.replace(',', '\t')),
        arguments("pipes", CLEAN.replace(',', '|')),
        arguments("aligned", "   1.5   -2    30\n   4      0.25 -6\n"),
        arguments("spaces and tabs", "1.5 -2\t30\n4\t0.25 -6\n"),
        arguments("padded", " 1.5 , -2 , 30\n4,\u00A00.25, -6 \n"),
        arguments("semicolons", CLEAN.replace(',', ';')),
        arguments("semicolons, decimal commas", "1,5;-2;30\n4;0,25;-6\n"),
        arguments("tabs, decimal commas", "1,5\t-2\t30\n4\t0,25\t-6\n"),
        arguments("spaces, decimal commas", "1,5 -2 30\n4 0,25 -6\n"),
        arguments("Excel's sep line", "sep=;\n1,5;-2;30\n4;0,25;-6\n"),
        arguments("quoted", "\"1.5\",\"-2\",\"30\"\n\"4\",\"0.25\",\"-6\"\n"),
        arguments("quoted decimal commas", "\"1,5\",-2,30\n4,\"0,25\",-6\n"),
        arguments("Fortran", "0.15D+01 -2.d0 3D1\n+4. .25E0 -6.0D-00\n"),
        arguments("typographic minus", CLEAN.replace('-', '\u2212')));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void formsWithNothingToSkip(String form, String text) {
    Reading reading = Reading.of("m.csv", text);

    assertThat(reading.rows()).isDeepEqualTo(MATRIX);
    assertThat(reading.notices()).isEmpty();
  }

  static Stream<Arguments> whatIsSkippedIsSaid() {
    String labels = "skipped the column of row labels";
    return Stream.of(
        arguments("header", "x,y,z\n" + CLEAN, "m.csv:1: skipped the header 'x,y,z'"),
        arguments("header like values", "Na,i,e\n" + CLEAN, "header 'Na,i,e'"),
        arguments("header on two lines", "\"x\n(mm)\",\"y, z\",w\n" + CLEAN, "header"),
        arguments("title", "Loadings\n" + CLEAN, "m.csv:1: skipped the title 'Loadings'"),
        arguments(
            "title, header", "Run 3, final,,\n\nx,y,z\n" + CLEAN, "m.csv:3: skipped the header"),
        arguments("title with a number", "Trial 3\n" + CLEAN.replace(',', ' '), "title 'Trial 3'"),
        arguments("title of two words", "My data\n" + CLEAN.replace(',', ' '), "title 'My data'"),
        arguments("title with a quote", "5\" discs\n" + CLEAN, "title"),
        arguments("comments", "# x,y,z\n% more\n" + CLEAN, "m.csv:1: skipped 2 comment lines"),
        arguments("Markdown fence", "```csv\n" + CLEAN + "```\n", "skipped 2 comment lines"),
        arguments("blank rows", "1.5,-2,30\n\n,,\n4,0.25,-6\n", "m.csv:2: skipped 2 blank rows"),
        arguments("trailing separators", CLEAN.replace("\n", ",,\n"), "separators at the ends"),
        arguments("empty first column", ",x,y,z\n,1.5,-2,30\n,4,0.25,-6\n", "1 empty column"),
        arguments("row labels", "a,1.5,-2,30\nb c,4,0.25,-6\n", labels),
        arguments("named labels", "atom,x,y,z\nC1,1.5,-2,30\n2H,4,0.25,-6\n", labels),
        arguments("dates", "day,x,y,z\n2024-01-31,1.5,-2,30\n01.02.2024,4,0.25,-6\n", labels),
        arguments("pandas", ",x,y,z\n0,1.5,-2,30\n1,4,0.25,-6\n", labels),
        arguments("pandas, unnamed", ",0,1,2\n0,1.5,-2,30\n1,4,0.25,-6\n", "header ',0,1,2'"),
        arguments("pandas, filtered", ",0,1,2\n7,1.5,-2,30\n3,4,0.25,-6\n", labels),
        arguments("pandas, tabs", "\tx\ty\tz\n0\t1.5\t-2\t30\n1\t4\t0.25\t-6\n", labels),
        arguments(
            "R write.csv", "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,-2,30\n\"2\",4,0.25,-6\n", labels),
        arguments(
            "R write.csv2",
            "\"\";\"V1\";\"V2\";\"V3\"\n\"1\";1,5;-2;30\n\"2\";4;0,25;-6\n",
            labels),
        arguments(
            "R write.table", "\"V1\" \"V2\" \"V3\"\n\"1\" 1.5 -2 30\n\"2\" 4 0.25 -6\n", labels),
        arguments("R without header", "\"1\" 1.5 -2 30\n\"2\" 4 0.25 -6\n", labels),
        arguments("R without quotes", "x y z\na 1.5 -2 30\nb 4 0.25 -6\n", labels));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void whatIsSkippedIsSaid(String form, String text, String notice) {
    Reading reading = Reading.of("m.csv", text);

    assertThat(reading.rows()).isDeepEqualTo(MATRIX);
    assertThat(reading.notices()).anySatisfy(each -> assertThat(each).contains(notice));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false",
    "UTF-16BE,false", "UTF-32LE,true", "UTF-32BE,false", "windows-1252,false", "IBM850,false"
  })
  void encodingsAreDetected(String charset, boolean marked) {
    String text = (marked ? "\uFEFF" : "") + "Größe,é,z\r\n" + CLEAN;

    Reading reading = Reading.of("m.csv", text.getBytes(Charset.forName(charset)));

    assertThat(reading.rows()).isDeepEqualTo(MATRIX);
    assertThat(reading.notices()).hasSize(1);
  }

  @Test
  void theEncodingOptionNamesACodePage() {
    byte[] bytes = ("икс,игрек,зет\n" + CLEAN).getBytes(Charset.forName("windows-1251"));

    assertThat(Reading.of("m.csv", bytes, "encoding=cp1251").notices())
        .containsExactly("m.csv:1: skipped the header 'икс,игрек,зет'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      7                  | 7
      1.5/2/-3           | 1.5; 2; -3
      1,2,3              | 1 2 3
      0,1/-1,0           | 0 1; -1 0
      1,0/0,1            | 1 0; 0 1
      1 2/3 4/5 6        | 1 2; 3 4; 5 6
      1,2,3/4,5,6/7,8,9  | 1 2 3; 4 5 6; 7 8 9
      1.234,5.678        | 1.234 5.678
      1,234;5,678        | 1.234 5.678
      my values/1.5/2    | 1.5; 2
      """)
  void smallPlainTablesAreTakenAsTheyStand(String lines, String expected) {
    assertThat(Reading.of("m.txt", lines.replace('/', '\n')).rows())
        .isDeepEqualTo(literal(expected));
  }

  @Test
  void rowsPastTheSampleKeepTheLayout() {
    StringBuilder text = new StringBuilder(";x;y\n");
    double[][] expected = new double[3000][];
    for (int row = 0; row < expected.length; row++) {
      text.append(row + ";" + row + ",5;-1\n");
      expected[row] = new double[] {row + 0.5, -1};
    }

    assertThat(Reading.of("m.csv", text.toString()).rows()).isDeepEqualTo(expected);
  }
}
