package procrustes.spark.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.internal.run.Column;
import procrustes.internal.run.Columns;
import procrustes.spark.testing.Command;

class SolveCommandTest {
  @TempDir Path folder;

  @Test
  void provesTheOptimumAndWritesX() throws IOException {
    Path out = folder.resolve("the X.csv");
    Command command =
        Command.succeed(
            "solve", "--a", file("a", "1,0\n0,2"), "--b", file("b", "1\n1"), "--out", out);

    assertThat(command.out()).contains("converged", "0.00831310718184", "Proven global");
    assertThat(numbers(out))
        .containsExactly(new double[] {0.875695156658, 0.482864362534}, offset(1e-11));
  }

  @Test
  void printsOneObjectWithTheColumnsOfRuns() throws IOException {
    JsonObject row =
        json(Command.succeed("solve", "--a", file("a", "3,0\n0,2"), "--columns", 1, "--json"));
    assertThat(row.keySet())
        .containsExactlyElementsOf(
            Stream.concat(
                    Columns.RUNS.stream().map(Column::name),
                    Stream.of(
                        "scale",
                        "translation",
                        "rmsd",
                        "disparity",
                        "determinant",
                        "p_value",
                        "x",
                        "warnings"))
                .toList());
    assertThat(row.get("method").getAsString()).isEqualTo("auto");
    assertThat(row.get("objective").getAsDouble()).isCloseTo(2, offset(1e-14));
    assertThat(row.get("known_optimum").isJsonNull()).isTrue();
  }

  @Test
  void thetaSelectsAlgorithmOneAndABudgetIsExitThree() throws IOException {
    Command command =
        Command.run(
            "solve",
            "--a",
            file("a", "1,0\n0,2"),
            "--b",
            file("b", "1\n1"),
            "--x0",
            file("x", "0\n5"),
            "--theta",
            "1/(k+9)",
            "--set",
            "eta=0.5",
            "--max-iterations",
            1,
            "--json");
    JsonObject row = json(command.exitsWith(3));
    assertThat(row.get("solver").getAsString()).isEqualTo("projected-gradient θ=1/(k+9) eta=0.5");
    assertThat(row.get("status").getAsString()).isEqualTo("max_iterations");
    assertThat(row.get("run_id").isJsonNull()).isTrue();
    assertThat(command.err()).contains("X0's columns are not orthonormal");
  }

  @Test
  void alignsPointSets() throws IOException {
    // B is A mirrored in the first axis and moved by (10, 20).
    Path a = file("a", "0,0\n4,0\n4,2\n0,2");
    Path b = file("b", "10,20\n14,20\n14,18\n10,18");
    Path out = folder.resolve("x.csv");

    JsonObject free = json(Command.succeed("solve", "--a", a, "--b", b, "--center", "--json"));
    JsonObject turned =
        json(
            Command.succeed(
                "solve", "--a", a, "--b", b, "--center", "--rotation", "--json", "--out", out));

    assertThat(free.get("objective").getAsDouble()).isLessThan(1e-25);
    assertThat(turned.get("objective").getAsDouble()).isCloseTo(8, offset(1e-13));
    assertThat(turned.get("message").getAsString()).startsWith("Proven global among rotations");
    assertThat(numbers(out)).containsExactly(new double[] {1, 0, 0, 1}, offset(1e-14));
  }

  @Test
  void passesReadingOptionsOn() throws IOException {
    Path a = file("a", "7;8\n1,5;0\n0;2,5");
    JsonObject row =
        json(
            Command.succeed(
                "solve",
                "--a",
                a,
                "--columns",
                1,
                "--header",
                "yes",
                "--decimal",
                "comma",
                "--json"));
    assertThat(row.get("objective").getAsDouble()).isCloseTo(1.125, offset(1e-14));
  }

  @Test
  void refusesBadInputAndWritesNothing() throws IOException {
    Path a = file("a", "1,0\n0,2");
    Path out = folder.resolve("x.csv");
    assertThat(Command.refuse("solve", "--a", a, "--b", file("wide", "1,2,3\n4,5,6"), "--out", out))
        .contains("wide.csv", "n must be at most m");
    assertThat(Command.refuse("solve", "--a", a, "--b", file("nan", "1\nNaN"), "--out", out))
        .contains("nan.csv:2");
    assertThat(Command.refuse("solve", "--a", a, "--out", out)).contains("number of columns");
    assertThat(Command.refuse("solve", "--a", a, "--b", a, "--theta", 2, "--out", out))
        .contains("outside [0, 1]");
    assertThat(Command.refuse("solve", "--a", a, "--b", a, "--method", "opst"))
        .contains("did you mean 'optst'");
    assertThat(out).doesNotExist();
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name + ".csv"), text + "\n");
  }

  private static JsonObject json(Command command) {
    return JsonParser.parseString(command.out()).getAsJsonObject();
  }

  private static double[] numbers(Path csv) throws IOException {
    return Arrays.stream(Files.readString(csv).strip().split("[,\\s]+"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
