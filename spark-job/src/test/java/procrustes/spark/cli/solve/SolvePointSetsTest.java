package procrustes.spark.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static procrustes.spark.cli.solve.SolveFiles.POINTS;
import static procrustes.spark.cli.solve.SolveFiles.TURNED;
import static procrustes.spark.cli.solve.SolveFiles.fitsExactly;
import static procrustes.spark.cli.solve.SolveFiles.json;
import static procrustes.spark.cli.solve.SolveFiles.number;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.internal.run.Methods;
import procrustes.internal.solve.MethodType;
import procrustes.spark.testing.Command;

/** Scale, weights and translation on the command line. In the files' text, ~ ends a line. */
class SolvePointSetsTest {
  private static final String ATOMS =
      "-0.8,-0.3,0~-0.3,1.3,1~-2.7,-1.9,-0.2~-0.4,0.2,0.2~2.1,-1.1,-0.4";
  private static final String MOVED_ATOMS =
      "2.4,2.8,3.1~2.6,4.1,2~0.3,1,3.1~2.6,3.1,2.8~5.1,1.9,3.3";

  private SolveFiles files;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    files = new SolveFiles(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      9,23~7,29~-1,27~5,15~17,19                                 | 2   | 10 | 20 | 0 1 -1 0
      -2.25,0.75~-0.75,0.25~-1.25,-1.75~-4.25,-0.25~-3.25,2.75 | 0.5 | -3 | 1  | 1 0 0 -1
      """)
  void findsScaleAndTranslation(String b, double scale, double tx, double ty, String x)
      throws IOException {
    Path out = files.folder().resolve("x.txt");
    Command command = fitsExactly(files.run(POINTS, b, "--center", "--scale", "--out", out), 5, 2);

    assertThat(number(command, "scale")).isCloseTo(scale, offset(1e-13));
    assertThat(translation(command)).containsExactly(new double[] {tx, ty}, offset(1e-13));
    assertThat(numbers(Files.readString(out))).containsExactly(numbers(x), offset(1e-13));
    assertThat(json(command).get("certified").getAsBoolean()).isTrue();
    assertThat(json(command).get("run_id").isJsonNull()).isTrue();
  }

  @Test
  void weightsCentreAndFit() {
    Command command =
        files.run(
            ATOMS,
            MOVED_ATOMS,
            "--weights",
            files.write("w.csv", "12~1~1~16~32"),
            "--center",
            "--rotation");

    assertThat(number(command, "objective")).isCloseTo(1.094908606264, offset(1e-12));
    assertThat(number(command, "rmsd")).isCloseTo(0.187935181539, offset(1e-12));
    assertThat(translation(command))
        .containsExactly(new double[] {3.03382209, 2.91025492, 2.79104226}, offset(1e-8));
    assertThat(json(command).get("message").getAsString()).doesNotContain("not unique");
  }

  @Test
  void weightsFollowTheirLabels() {
    String a = "a,1,0~b,0,2~c,-1,-1~d,5,5";
    String b = "d,0,0~c,1,-1~b,-2,0~a,0,1";
    Path weights = files.write("w.csv", "atom,mass~b,2~d,0~a,1~c,3");

    fitsExactly(files.run(a, b, "--weights", weights, "--center"), 4, 2);
    fitsExactly(files.run(a, b, "--weights", files.write("row.csv", "1,2,3,0")), 4, 2);
    assertThat(files.refusal(a, b, "--weights", files.write("w.csv", "1~-2~3~4")))
        .contains("w.csv", "row 2 is -2.0");
    assertThat(files.refusal(a, b, "--weights", files.write("w.csv", "1~2~3")))
        .contains("the weights are 3x1");
    assertThat(files.refusal(a, b, "--weights", files.write("w.csv", a)))
        .contains("--select weights=3");
  }

  @Test
  void aSquareMissesAFifthOfARectangle() {
    Command command =
        files.run("1,1~-1,1~-1,-1~1,-1", "3,1~-3,1~-3,-1~3,-1", "--center", "--scale");

    assertThat(number(command, "disparity")).isCloseTo(0.2, offset(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0,0,0~1,2,2~2,4,4~3,6,6~4,8,8 | --rotation | true
      0,0,1~1,2,1~3,1,1~-2,4,1      | --scale    | true
      0,0,1~1,2,1~3,1,1~-2,4,1      | --rotation | false
      """)
  void saysWhenXIsNotUnique(String points, String option, boolean said) {
    Command command = files.run(points, points, "--center", option);

    assertThat(number(command, "objective")).isLessThan(1e-20);
    assertThat(json(command).get("message").getAsString().contains("X is not unique"))
        .isEqualTo(said);
  }

  @Test
  void fittedPointsKeepTheirLabels() throws IOException {
    Path fitted = files.folder().resolve("fitted.csv");
    String a = "site,x,y~\"ash, old\",1.5,0.5~birch,4.5,1.5~cedar,3.5,5.5";
    String b = "site,east,north~cedar,-1,27~\"ash, old\",9,23~birch,7,29";
    files.run(a, b, "--center", "--scale", "--fitted", fitted).exitsWith(0);

    List<String> lines = Files.readAllLines(fitted);
    assertThat(lines.get(0)).isEqualTo("site,east,north");
    assertThat(lines.get(1)).startsWith("\"ash, old\",");
    assertThat(numbers(lines.get(3).replace("cedar,", "")))
        .containsExactly(new double[] {-1, 27}, offset(1e-13));
    fitsExactly(files.run(fitted, files.write("b.csv", b)), 3, 2);
    assertThat(files.run(fitted, fitted, "--fitted", fitted).exitsWith(2).err())
        .contains("would overwrite");
  }

  @Test
  void rowsWithoutAPartnerAreMappedToo() throws IOException {
    Path fitted = files.folder().resolve("fitted.csv");
    Path residuals = files.folder().resolve("residuals.csv");
    String a = "pt,x,y~p,0,0~q,2,0~r,NA,1~s,1,5~t,0,2~u,2,2";
    String b = "pt,x,y~q,13,-1~p,9,-1~t,9,3~u,13,3";
    files
        .run(a, b, "--center", "--match", "labels", "--fitted", fitted, "--residuals", residuals)
        .exitsWith(0);

    List<String> rows = Files.readAllLines(fitted);
    assertThat(rows).hasSize(7).contains("r,NaN,NaN");
    assertThat(numbers(rows.get(4).replace("s,", "")))
        .containsExactly(new double[] {11, 5}, offset(1e-13));
    assertThat(Files.readAllLines(residuals))
        .hasSize(5)
        .startsWith("pt,distance")
        .filteredOn(line -> line.matches("[pqtu],1\\.41421356237.*"))
        .hasSize(4);
  }

  @Test
  void aReflectionIsSaidAndAWarningComesLast() {
    String mirrored = "0.5,1.5~1.5,4.5~5.5,3.5~2.5,-2.5~-3.5,-0.5";
    JsonObject free = json(files.run(POINTS, mirrored, "--center"));
    Command turned = files.run(POINTS, mirrored, "--center", "--rotation");

    assertThat(free.get("message").getAsString())
        .contains("the numbers as read", "X is a reflection");
    assertThat(free.get("determinant").getAsInt()).isEqualTo(-1);
    assertThat(free.getAsJsonArray("x").get(0).getAsJsonArray().get(1).getAsDouble())
        .isCloseTo(1, offset(1e-14));
    assertThat(free.getAsJsonArray("warnings")).isEmpty();
    assertThat(turned.err().strip())
        .endsWith("Warning: " + json(turned).getAsJsonArray("warnings").get(0).getAsString());
  }

  @Test
  void permutationsCountTheFitsThatAreAsGood() {
    // A square fits itself in 8 of its 24 orders, and its shadow, with no closed form, in 16.
    String square = "1,1~-1,1~-1,-1~1,-1";
    assertThat(number(files.run(square, square, "--permutations", 2999), "p_value"))
        .isCloseTo(1.0 / 3, offset(0.03));
    assertThat(number(files.run(square, "1~-1~-1~1", "--permutations", 99), "p_value"))
        .isCloseTo(2.0 / 3, offset(0.15));
    assertThat(number(files.run(ATOMS, MOVED_ATOMS, "--center", "--permutations", 9), "p_value"))
        .isEqualTo(0.1);
    assertThat(files.refusal(square, square, "--permutations", 0)).contains("at least 1");
  }

  @Test
  void aNarrowerTableCanBePadded() {
    assertThat(files.run(ATOMS, TURNED, "--center").err()).contains("use --pad");
    assertThat(files.refusal(TURNED, ATOMS)).contains("use --pad");
    assertThat(number(files.run(TURNED, ATOMS, "--pad"), "rmsd"))
        .isCloseTo(number(files.run(ATOMS, TURNED, "--pad"), "rmsd"), offset(1e-13));
  }

  @Test
  void theSummaryGivesTheFitAndTheGap() {
    Path a = files.write("a.csv", ATOMS);
    Path b = files.write("b.csv", TURNED);

    assertThat(
            Command.succeed(
                    "solve", "--a", a, "--b", b, "--center", "--scale", "--certificate", "basic")
                .out())
        .contains(
            "scale ",
            "translation ",
            "rmsd ",
            "disparity ",
            "Not proven global over X and the scale")
        .contains("% of F) above the minimum, by the least-squares bound");
    assertThat(Command.succeed("solve", "--a", a, "--b", b, "--method", "trust-region").out())
        .containsOnlyOnce("of F) above the minimum, by the");
    assertThat(Command.refuse("solve", "--a", a, "--columns", 1, "--scale"))
        .contains("--scale needs --b");
    assertThat(Command.refuse("solve", "--a", a, "--b", b, "--certificate", "strog"))
        .contains("'strong'");
  }

  @ParameterizedTest
  @CsvSource({"auto, basic, 1", "trust-region, basic, 1", "trust-region, strong, 0"})
  void theSummaryAdvisesTheStrongCertificateWhereItCouldHelp(
      String method, String level, int times) {
    Path a = files.write("a.csv", "3,1,0~1,-2,1~0,1,5~2,2,-1");
    Path b = files.write("b.csv", "0.1,0.2~-0.3,0.1~0.2,0.2~0.1,-0.4");
    String summary =
        Command.run(
                "solve",
                "--a",
                a,
                "--b",
                b,
                "--method",
                method,
                "--certificate",
                level,
                "--max-iterations",
                0)
            .out();

    assertThat(summary).containsOnlyOnce("of F) above the minimum, by the");
    assertThat(summary.split("use --certificate strong", -1)).as(summary).hasSize(times + 1);
  }

  @Test
  void theHelpListsEveryMethod() {
    assertThat(Command.succeed("solve", "--help").out().replaceAll("\\s", ""))
        .contains(Methods.ALL.stream().map(MethodType::name).toList());
  }

  private static double[] translation(Command command) {
    return json(command).getAsJsonArray("translation").asList().stream()
        .mapToDouble(each -> each.getAsDouble())
        .toArray();
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.strip().split("[,\\s]+")).mapToDouble(Double::parseDouble).toArray();
  }
}
