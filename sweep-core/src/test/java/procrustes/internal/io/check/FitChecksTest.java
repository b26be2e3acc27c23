package procrustes.internal.io.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static procrustes.internal.io.Tables.CYCLED;
import static procrustes.internal.io.Tables.POINTS;
import static procrustes.internal.io.Tables.SHUFFLED;
import static procrustes.internal.io.Tables.SITES;
import static procrustes.internal.io.Tables.SPECTRA;
import static procrustes.internal.io.Tables.TURNED;
import static procrustes.internal.io.Tables.fitsExactly;
import static procrustes.internal.io.Tables.led;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import procrustes.internal.io.Tables;
import procrustes.internal.spec.SpecReader;

/**
 * Tables as people save them: each gives the right value, at once or by the advice that it gets.
 */
class FitChecksTest {
  private static final String SIX = "a b c d e f";
  private static final String MORE = "0.91,-0.62,0.12~-0.15,0.47,-0.93";
  private static final String MORE_CYCLED = "0.12,0.91,-0.62~-0.93,-0.15,0.47";

  private final Tables files = new Tables();

  private static String[] flags(String text) {
    return Arrays.stream(text.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .toArray(String[]::new);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      bfactor             | --center --rotation                   | 0.02761709832
      psych-h2            | ''                                    | 0.04001682176
      plink-header        | --center --scale                      | 0.0276799209
      tum                 | --center --rotation                   | 0.02597969989
      tum                 | --center --rotation --select tx,ty,tz | 0.02597969989
      counter-beats-names | --center --scale                      | 0.0276799209
      suffix              | --center --scale                      | 0.07423322899
      few-shared          | --center --rotation                   | 0.007861925618
      select-stamps       | --center --rotation --select 2-4      | 0.021275239
      summary-rows-eigen  | ''                                    | 0.04001682176
      count-line-2d       | --center --scale                      | 0.3420889006
      tps-missing         | --center --scale                      | 2.709691673
      na-weight0          | --center --scale                      | 2.709691673
      column-order-2      | --center --rotation                   | 0.0180114969
      transposed-named    | --center --rotation                   | 0.3885857155
      """)
  void adviceLeadsToTheRightValue(String folder, String given, double rmsd) {
    Tables.Solved solved = Tables.following(flags -> files.runFolder(folder, flags), flags(given));
    assertThat(solved.fit().rmsd()).isCloseTo(rmsd, withinPercentage(1e-6));
  }

  static Stream<Arguments> columnsAndPairings() {
    String poses = led("0.01 0.12 0.19 0.33 0.40 0.52 0.58 0.71", SPECTRA + "~" + MORE);
    String later =
        led(
            "0.191 0.331 0.401 0.521 0.581 0.711 0.8 0.9",
            CYCLED.substring(CYCLED.indexOf("0.36")) + "~" + MORE_CYCLED + "~2,1,0~0,3,1");
    String ids = "7 31 12 95 48 60";
    String shuffledIds = "31 12 95 48 60 7";
    String shuffled = CYCLED.substring(CYCLED.indexOf('~') + 1) + "~0.33,0.35,0.82";
    return Stream.of(
        arguments(
            "a depth first",
            "depth,u,v~" + led("31.5 2.25 77.1 9.9 54.3", POINTS),
            "depth,u,v~" + led("8.5 61.2 33.3 70.4 5.1", TURNED),
            "",
            5,
            2),
        arguments(
            "two statistics",
            led("4.1,0.2 0.3,7.7 9.4,5.5 2.2,1.9 6.6,8.1 7.3,3.4", SPECTRA),
            led("1.7,6.2 8.8,0.4 3.5,9.9 5.1,4.3 0.6,2.8 9.2,7.5", CYCLED),
            "--center",
            6,
            3),
        arguments(
            "an attribute first and last",
            "b,x,y,z~" + led("31.5 2.2 77.1 9.9 54.3 18.5", SPECTRA),
            "x,y,z,b~" + led(CYCLED.replace('~', ' '), "8.5~61.2~33.3~70.4~5.1~44.4"),
            "",
            6,
            3),
        arguments(
            "two ids without names",
            led(ids, led(ids, SPECTRA)),
            led(shuffledIds, led(shuffledIds, shuffled)),
            "--center --scale",
            6,
            3),
        arguments(
            "a header in a comment",
            "% columns: t, x, y~" + led("0.5 1.5 2.5 3.5 4.5", POINTS),
            "# t x y~" + led("0.5 1.5 2.5 3.5 4.5", TURNED),
            "",
            5,
            2),
        arguments(
            "a serial beside names",
            led("P1 P2 P3 P4 P5", led("ash birch cedar elm fir", POINTS)),
            led("P1 P2 P3 P4 P5", led("cedar ash fir birch elm", SHUFFLED)),
            "",
            5,
            2),
        arguments(
            "a prefix",
            led("pre.7 pre.11 pre.12 pre.13 pre.14", POINTS),
            led("T2-12 T2-07 T2-14 T2-11 T2-13", SHUFFLED),
            "--center",
            5,
            2),
        arguments("labels that mislead", SITES, led("cedar ash fir birch elm", TURNED), "", 5, 2),
        arguments(
            "few labels shared",
            led(SIX + " g h", SPECTRA + "~" + MORE),
            led(
                "u v w x y b c a",
                MORE + "~1,2,0~0,1,2~2,0,1~0.45,-1.30,0.91~0.36,-0.54,0.58~0.33,0.35,0.82"),
            "",
            3,
            3),
        arguments("shifted times", poses, later, "--select 2-4", 6, 3),
        arguments("shifted times among the data", poses, later, "--center", 6, 3));
  }

  static Stream<Arguments> rowsAndAxes() {
    return Stream.of(
        arguments(
            "a row of variances",
            led(SIX + " Var", SPECTRA + "~3.1,1.9,1.1"),
            led(SIX + " Var", CYCLED + "~2.5,2.0,1.6"),
            "",
            6,
            3),
        arguments(
            "a radius in B",
            CYCLED,
            "r,x,y,z~" + led("1.5 1.2 1.5 1.7 1.2 1.1", SPECTRA),
            "",
            6,
            3),
        arguments(
            "a total",
            led(SIX + " Total", SPECTRA + "~-1.34,2.22,0.92"),
            led(SIX, CYCLED),
            "",
            6,
            3),
        arguments("a line of counts", "5,2~" + POINTS, "5,2~" + TURNED, "--center", 5, 2),
        arguments(
            "a code for missing",
            SPECTRA + "~" + MORE,
            CYCLED + "~-999,-999,-999~-0.93,-0.15,0.47",
            "--center --scale",
            7,
            3),
        arguments(
            "-1 in space",
            "LM3=4~1 2 3~4 0 1~-1 -1 -1~0 5 2",
            "lm3=4~3 1 2~1 4 0~7 7 7~2 0 5",
            "",
            3,
            3),
        arguments(
            "latitude first",
            POINTS,
            "0.5,1.5~1.5,4.5~5.5,3.5~2.5,-2.5~-3.5,-0.5",
            "--rotation",
            5,
            2),
        arguments(
            "points as columns",
            "1.5,4.5,3.5,-2.5,-0.5~0.5,1.5,5.5,2.5,-3.5",
            "-0.5,-1.5,-5.5,-2.5,3.5~1.5,4.5,3.5,-2.5,-0.5",
            "--center --scale",
            5,
            2),
        arguments(
            "one file transposed",
            POINTS,
            "-0.5,-1.5,-5.5,-2.5,3.5~1.5,4.5,3.5,-2.5,-0.5",
            "",
            5,
            2));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"columnsAndPairings", "rowsAndAxes"})
  void adviceLeadsToAnExactFit(String kind, String a, String b, String given, int p, int m) {
    fitsExactly(Tables.following(flags -> files.run(a, b, flags), flags(given)), p, m);
  }

  @Test
  void posesShowTheirGroupsWithoutAHeader() throws IOException {
    String a =
        Files.readString(Path.of("src/test/resources/tables/tum/a.txt")).replaceFirst("#.*\n", "");
    String b =
        Files.readString(Path.of("src/test/resources/tables/tum/b.txt")).replaceFirst("#.*\n", "");
    Tables.Solved solved =
        Tables.following(flags -> files.run(a, b, flags), "--center", "--rotation");
    assertThat(solved.fit().rmsd()).isCloseTo(0.02597969989, withinPercentage(1e-6));
  }

  @Test
  void aWarningNamesTheCauseAndChangesNothing() {
    Tables.Solved solved = files.runFolder("bfactor", "--center", "--rotation");
    assertThat(solved.shape()).containsExactly(8, 4, 4);
    assertThat(solved.warnings())
        .containsExactly(
            "a.csv, b.csv: the column 'bfactor' does not turn with the others. The RMSD would be 0.0276171 if you use --select x,y,z");
  }

  @Test
  void aLargeColumnAmongFewRowsIsNotTakenForATranspose() {
    String other = CYCLED.replace('3', '7');
    String a =
        led("4711.5 1203.5 9920.5 3318.5 7054.5 560.5", led(SPECTRA.replace('~', ' '), other));
    String b =
        led("1203.5 9920.5 3318.5 7054.5 560.5 4711.5", led(other.replace('~', ' '), SPECTRA));
    fitsExactly(Tables.following(flags -> files.run(a, b, flags)), 6, 6);
  }

  @Test
  void unrelatedRowsAreSaidToFitByChance() {
    assertThat(files.run(SPECTRA + "~" + MORE, MORE + "~" + CYCLED, "--center").warnings())
        .singleElement()
        .asString()
        .contains("shuffled rows");
  }

  @Test
  void aSweepIsWarnedOnceInItsOwnWords() {
    files.runFolder("bfactor");
    String entry = "  - {family: files, a: a.csv, b: b.csv, center: true%s}~";
    for (String remedy : List.of("", ", select: 'x,y,z'")) {
      List<String> notices = new ArrayList<>();
      String spec =
          "name: s~seeds: 3~problems:~"
              + entry.formatted(remedy)
              + "solvers:~  - {method: auto}~  - {method: lbfgs}";
      SpecReader.read(files.write("s.yaml", spec), files, notices::add);
      assertThat(notices)
          .filteredOn(notice -> notice.startsWith("Warning"))
          .hasSize(remedy.isEmpty() ? 1 : 0)
          .allMatch(notice -> notice.endsWith("use select: 'x,y,z'"));
    }
  }
}
