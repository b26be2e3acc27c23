package procrustes.spark.cli.solve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import procrustes.spark.testing.Command;

/**
 * Writes small files into a folder, and runs {@code solve} on them. In their text, ~ ends a line.
 */
record SolveFiles(Path folder) {
  static final String POINTS = "1.5,0.5~4.5,1.5~3.5,5.5~-2.5,2.5~-0.5,-3.5";

  /** The same, turned by a quarter: X = [0 1; −1 0]. */
  static final String TURNED = "-0.5,1.5~-1.5,4.5~-5.5,3.5~-2.5,-2.5~3.5,-0.5";

  Path write(String name, String lines) {
    return write(name, (lines.replace('~', '\n') + "\n").getBytes(UTF_8));
  }

  Path write(String name, byte[] content) {
    try {
      return Files.write(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs with {@code --json} on the texts of A and B. */
  Command run(String a, String b, Object... options) {
    return run(write("a.txt", a), write("b.txt", b), options);
  }

  Command run(Path a, Path b, Object... options) {
    return Command.run(
        Stream.concat(Stream.of("solve", "--json", "--a", a, "--b", b), Stream.of(options))
            .toArray());
  }

  String refusal(String a, String b, Object... options) {
    Command command = run(a, b, options).exitsWith(2);
    assertThat(command.out()).isEmpty();
    return command.err();
  }

  static JsonObject json(Command command) {
    return JsonParser.parseString(command.exitsWith(0).out()).getAsJsonObject();
  }

  static double number(Command command, String key) {
    return json(command).get(key).getAsDouble();
  }

  /** Checks that F = 0 for p points and an m×m X. */
  static Command fitsExactly(Command command, int p, int m) {
    assertThat(number(command, "objective")).as(command.err()).isLessThan(1e-20);
    assertThat(Stream.of("p", "m", "n").map(key -> json(command).get(key).getAsInt()))
        .as(command.err())
        .containsExactly(p, m, m);
    return command;
  }
}
