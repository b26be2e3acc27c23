package procrustes.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.spark.testing.Command;

/**
 * Writes small files into a folder, and runs {@code solve} on them. In their text, ~ ends a line.
 */
record SolveFiles(Path folder) {
  static final String POINTS = "1.5,0.5~4.5,1.5~3.5,5.5~-2.5,2.5~-0.5,-3.5";

  /** The same, turned by a quarter: X = [0 1; −1 0]. */
  static final String TURNED = "-0.5,1.5~-1.5,4.5~-5.5,3.5~-2.5,-2.5~3.5,-0.5";

  static final String SPECTRA =
      "0.35,0.82,0.33~-1.30,0.91,0.45~-0.54,0.58,0.36~0.29,0.03,0.55~-0.74,-0.16,-0.48~0.60,0.04,-0.29";
  static final String CYCLED =
      "0.33,0.35,0.82~0.45,-1.30,0.91~0.36,-0.54,0.58~0.55,0.29,0.03~-0.48,-0.74,-0.16~-0.29,0.60,0.04";
  static final String SITES = "site,x,y~" + led("ash birch cedar elm fir", POINTS);
  static final String SHUFFLED = "-5.5,3.5~-0.5,1.5~3.5,-0.5~-1.5,4.5~-2.5,-2.5";
  static final String WATER = "3~water~O 0.0 0.0 0.117~H 0.0 0.757 -0.469~H 0.0 -0.757 -0.469";

  private static final Pattern ADVICE = Pattern.compile("use (--[a-z-]+) ([^\\s;]+)");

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

  /** Puts one of the words before each row. */
  static String led(String words, String rows) {
    String[] labels = words.split(" ");
    String[] lines = rows.split("~");
    return IntStream.range(0, lines.length)
        .mapToObj(i -> labels[i] + "," + lines[i])
        .collect(Collectors.joining("~"));
  }

  static String vectors(String words, String rows) {
    String[] labels = words.split(" ");
    String[] lines = rows.replace(',', ' ').split("~");
    return IntStream.range(0, lines.length)
        .mapToObj(i -> labels[i] + " " + lines[i])
        .collect(Collectors.joining("~"));
  }

  /** The first option that a message advises, as two arguments. */
  static Object[] advice(String message) {
    Matcher matcher = ADVICE.matcher(message);
    assertThat(matcher.find()).as(message).isTrue();
    return new Object[] {matcher.group(1), matcher.group(2)};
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
