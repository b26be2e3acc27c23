package procrustes.internal.io.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static procrustes.internal.io.Tables.CYCLED;
import static procrustes.internal.io.Tables.POINTS;
import static procrustes.internal.io.Tables.SHUFFLED;
import static procrustes.internal.io.Tables.SITES;
import static procrustes.internal.io.Tables.SPECTRA;
import static procrustes.internal.io.Tables.TURNED;
import static procrustes.internal.io.Tables.WATER;
import static procrustes.internal.io.Tables.advice;
import static procrustes.internal.io.Tables.fitsExactly;
import static procrustes.internal.io.Tables.led;
import static procrustes.internal.io.Tables.vectors;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import procrustes.internal.io.Tables;

/** Pairs of tables that are in doubt, or wrong. In their text, ~ ends a line. */
class TableQuestionsTest {
  private final Tables files = new Tables();

  static Stream<Arguments> adviceWorksAsTyped() {
    return Stream.of(
        arguments("two doses", "10,20~" + POINTS, "10,20~" + TURNED, "--header a=yes,b=yes", 5),
        arguments(
            "unnamed ids",
            led("17 18 19 20 21", POINTS),
            led("117 118 119 120 121", TURNED),
            "--row-labels a=yes,b=yes",
            5),
        arguments(
            "unnamed times", led("0.0 0.1 0.2 0.3 0.4", POINTS), TURNED, "--row-labels a=yes", 5),
        arguments(
            "ids after labels",
            led("a b c d e", led("17 18 19 20 21", POINTS)),
            TURNED,
            "--select a=3-4",
            5),
        arguments(
            "text with a number",
            "1.5,0.5,a~4.5,1.5,b~3.5,5.5,7~-2.5,2.5,d~-0.5,-3.5,e",
            TURNED,
            "--select a=1-2",
            5),
        arguments(
            "# in both",
            led("a #b c d e", "1,2~9,9~3,1~0,4~2,2.5"),
            led("a #b c d e", "2,1~0,0~1,3~4,0~2.5,2"),
            "--comments a=yes,b=yes",
            4),
        arguments("only #", led("#1 #2 #3 #4 #5", POINTS), TURNED, "--comments a=no", 5),
        arguments(
            "labels partly shared",
            SITES,
            "site,x,y~" + led("cedar ash oak birch elm", SHUFFLED),
            "--match labels",
            4),
        arguments(
            "a label missing",
            SITES,
            "s,x,y~elm,-2.5,-2.5~ash,-0.5,1.5~fir,3.5,-0.5",
            "--match labels",
            3),
        arguments(
            "repeated labels",
            led("C H H O H", POINTS),
            led("H C H H O", TURNED),
            "--match position",
            5),
        arguments(
            "cut word vectors",
            "9 2~" + vectors("a b c d e", POINTS),
            TURNED,
            "--header a=yes",
            5));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void adviceWorksAsTyped(String kind, String a, String b, String option, int p) {
    String[] advice = advice(files.refusal(a, b));

    assertThat(advice).containsExactly(option.split(" "));
    fitsExactly(files.run(a, b, advice), p, 2);
  }

  static Stream<Arguments> attributesBesideCoordinatesAreWarnedOf() {
    String masses = "12.011 1.008 1.008 15.999 12.011 14.007";
    String charges = "0.4 -0.2 0.1 -0.8 0.3 0.2";
    return Stream.of(
        arguments(
            "mass,x,y,z~" + led(masses, SPECTRA),
            "mass,x,y,z~" + led(masses, CYCLED),
            "--select x,y,z"),
        arguments(
            "atom,q,mass,X,Y,Z~" + led("a b c d e f", led(charges, led(masses, SPECTRA))),
            "atom,q,mass,X,Y,Z~" + led("a b c d e f", led(masses, led(masses, CYCLED))),
            "--select X,Y,Z"),
        arguments(
            "x,y,z,radius~" + SPECTRA.replace("~", ",1.5~") + ",1.7",
            CYCLED,
            "--select a=x,y,z,b=1-3"));
  }

  @ParameterizedTest
  @MethodSource
  void attributesBesideCoordinatesAreWarnedOf(String a, String b, String option) {
    String[] advice = advice(files.run(a, b).warnings().get(0));

    assertThat(advice).containsExactly(option.split(" "));
    fitsExactly(files.run(a, b, advice), 6, 3);
  }

  static Stream<Arguments> isRefused() {
    return Stream.of(
        arguments(
            "   Factor1 Factor2~v1  0.812         ~v2  0.745         ~v3          0.690 ~v4          0.830 ",
            "1~2~3~4",
            "a.txt:2: column 3 is left blank"),
        arguments(
            "a  0.81  0.20~b        0.70  0.31~c  0.55        0.12~d  0.10  0.90",
            "1~2~3~4",
            "a.txt:1: column 4 is left blank"),
        arguments(
            "x,y~1.5,0.5~,~3.5,5.5~-2.5,2.5~-0.5,-3.5",
            "x,y~-0.5,1.5~-1.5,4.5~-5.5,3.5~,~3.5,-0.5",
            "a.txt:3: the gaps differ"),
        arguments("1 2~# 3 4~5 7~8 1", "2 1~4 3~7 5~#1 8", "a.txt:2: the gaps differ"),
        arguments("1.5~~2.5~4", "1.5~3~2.5~", "a.txt:2: the gaps differ"),
        arguments("1,2~,~,~3,4~5,7", "2,1~,~4,3~7,5~,", "a.txt:2: the gaps differ"),
        arguments("1,2~,~3,5", "1,2~4,4~3,5", "a.txt:2 was skipped"),
        arguments(WATER + "~" + WATER, WATER, "head -n 5"),
        arguments(WATER.replace("3~", "4~"), WATER, "ends after 3 of 4 atoms"),
        arguments("x,w~1.5,12 kg~2.5,14 kg", "1~2", "'12 kg' is not a number"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource
  void isRefused(String a, String b, String cause) {
    assertThat(files.refusal(a, b)).contains(cause);
  }
}
