package procrustes.spark.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static procrustes.spark.cli.solve.SolveFiles.POINTS;
import static procrustes.spark.cli.solve.SolveFiles.TURNED;
import static procrustes.spark.cli.solve.SolveFiles.json;
import static procrustes.spark.cli.solve.SolveFiles.number;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.spark.testing.Command;

/** Three triangles in each form that the command takes. In the files' text, ~ ends a line. */
class ConsensusCommandTest {
  /** The second is the first turned, and the third is twice as large: Σ‖Aₖ − M‖² = ⅔·‖A‖². */
  private static final double SQUARES = 2.0 / 3 * (50.0 / 3);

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
      LM=3~0 0~4 0~0 3~ID=p~LM=3~5 1~5 5~2 1~ID=q~LM=3~0 0~8 0~0 6~ID=r | --center | p q r
      3~~C 0 0 0~O 4 0 0~H 0 3 0~3~t=1~C 5 1 0~O 5 5 0~H 2 1 0~3~t=2~C 0 0 0~O 8 0 0~H 0 6 0 | --center | 1 2 3
      who,lm,x,y~p,a,0,0~q,c,2,1~p,b,4,0~p,c,0,3~q,a,5,1~q,b,5,5~r,a,0,0~r,b,8,0~r,c,0,6 | --center --group who | p q r
      x,y,landmark,run~0,0,1,7~4,0,2,7~0,3,3,7~5,1,1,8~2,1,3,8~5,5,2,8~0,0,1,9~8,0,2,9~0,6,3,9 | --center --group run | 7 8 9
      1 0 0~1 4 0~1 0 3~2 5 1~2 5 5~2 2 1~3 0 0~3 8 0~3 0 6 | --center --group 1 | 1 2 3
      """)
  void oneFileHoldsThemAll(String text, String flags, String names) {
    JsonObject row = json(run(Stream.of(flags.split(" ")), files.write("all", text)));

    assertThat(row.get("sum_of_squares").getAsDouble()).isCloseTo(SQUARES, offset(1e-12));
    assertThat(row.getAsJsonArray("configurations"))
        .extracting(each -> each.getAsJsonObject().get("name").getAsString())
        .containsExactly(names.split(" "));
  }

  @Test
  void filesArePairedByLabelAndWrittenAsALongTable() throws IOException {
    Path p = files.write("p.csv", "lm,x,y~a,0,0~b,4,0~c,0,3~d,9,9");
    Path q = files.write("q.csv", "lm,x,y~c,2,1~d,1,7~a,5,1~b,5,5");
    Path r = files.write("r.csv", "lm,x,y~b,8,0~a,0,0~c,0,6");
    Path mean = files.folder().resolve("mean.csv");
    Path fitted = files.folder().resolve("fitted.csv");

    assertThat(Command.refuse("consensus", p, q, r)).contains("r.csv", "--match labels");
    assertThat(
            Command.succeed(
                    "consensus",
                    p,
                    q,
                    r,
                    "--center",
                    "--match",
                    "labels",
                    "--out",
                    mean,
                    "--fitted",
                    fitted)
                .out())
        .contains("sum_of_squares    11.1111111111", "r.csv");
    assertThat(Files.readAllLines(mean))
        .hasSize(4)
        .startsWith("lm,x,y")
        .last()
        .asString()
        .startsWith("c,-1.77777777");
    assertThat(number(run(Stream.of("--group", "configuration"), fitted), "sum_of_squares"))
        .isCloseTo(SQUARES, offset(1e-12));
    assertThat(Command.refuse("consensus", p, q, "--out", p)).contains("would overwrite");
  }

  @Test
  void theWorstFitIsChecked() {
    Path first = files.write("p", POINTS);
    Path mirrored = files.write("q", "0.5,1.5~1.5,4.5~5.5,3.5~2.5,-2.5~-3.5,-0.5");
    Command command = run(Stream.of("--rotation"), first, files.write("r", TURNED), mirrored);

    assertThat(json(command).get("warnings").toString())
        .contains(mirrored.toString(), "mirror image");
  }

  @Test
  void faultsNameTheConfiguration() {
    Path tps = files.write("all.tps", "LM=3~0 0~4 0~0 3~ID=p~LM=2~5 1~5 5~ID=q");
    assertThat(Command.refuse("consensus", tps)).contains("'p' and 'q'", "the same number of rows");
    assertThat(Command.refuse("consensus", files.write("one", POINTS))).contains("--group");
    assertThat(
            Command.refuse(
                "consensus", files.write("one", POINTS), files.write("two", "1~2~3~4~9")))
        .contains("the same columns");
  }

  private static Command run(Stream<String> flags, Path... inputs) {
    return Command.run(
        Stream.of(Stream.of("consensus", "--json"), Stream.of(inputs), flags)
            .flatMap(words -> words)
            .toArray());
  }
}
