package procrustes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.offset;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.BadInputException;
import procrustes.internal.align.PointFit;
import procrustes.internal.family.ProblemFiles;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.run.SingleSolve;

/** Files in memory, read and fitted as {@code solve} would. In their text, ~ ends a line. */
public final class Tables implements FileSource {
  public static final String POINTS = "1.5,0.5~4.5,1.5~3.5,5.5~-2.5,2.5~-0.5,-3.5";

  /** The same, turned by a quarter: X = [0 1; −1 0]. */
  public static final String TURNED = "-0.5,1.5~-1.5,4.5~-5.5,3.5~-2.5,-2.5~3.5,-0.5";

  public static final String SPECTRA =
      "0.35,0.82,0.33~-1.30,0.91,0.45~-0.54,0.58,0.36~0.29,0.03,0.55~-0.74,-0.16,-0.48~0.60,0.04,-0.29";
  public static final String CYCLED =
      "0.33,0.35,0.82~0.45,-1.30,0.91~0.36,-0.54,0.58~0.55,0.29,0.03~-0.48,-0.74,-0.16~-0.29,0.60,0.04";
  public static final String SITES = "site,x,y~" + led("ash birch cedar elm fir", POINTS);
  public static final String SHUFFLED = "-5.5,3.5~-0.5,1.5~3.5,-0.5~-1.5,4.5~-2.5,-2.5";
  public static final String WATER =
      "3~water~O 0.0 0.0 0.117~H 0.0 0.757 -0.469~H 0.0 -0.757 -0.469";

  private static final Pattern ADVICE =
      Pattern.compile("(?:use |\\G )(--[a-z-]+) ('[^']*'|[^\\s;]+)");

  private static final Pattern PROMISE = Pattern.compile("RMSD would be (\\S+)");

  /** What was read, the notices about it, the fit, and the warnings about it. */
  public record Solved(
      ProblemFiles.Content content, String notices, PointFit fit, List<String> warnings) {
    public double objective() {
      return fit.result().outcome().last().objective();
    }

    /** p, m and n. */
    public List<Integer> shape() {
      return List.of(fit.points().data().b().numRows, fit.x().numRows, fit.x().numCols);
    }
  }

  private final Map<String, byte[]> contents = new HashMap<>();

  @Override
  public InputStream open(String location) {
    return new ByteArrayInputStream(contents.get(location));
  }

  @Override
  public String resolve(String baseFile, String relative) {
    return relative;
  }

  public String write(String name, String lines) {
    return write(name, (lines.replace('~', '\n') + "\n").getBytes(UTF_8));
  }

  public String write(String name, byte[] content) {
    contents.put(name, content);
    return name;
  }

  /** Fits the texts of A and B, with the flags of {@code solve}. */
  public Solved run(String a, String b, String... flags) {
    return runFiles(write("a.txt", a), write("b.txt", b), flags);
  }

  public Solved runFiles(String a, String b, String... flags) {
    Map<FileRole, String> locations = new HashMap<>(Map.of(FileRole.A, a, FileRole.B, b));
    ReadOptions options = ReadOptions.defaults();
    List<String> given = List.of(flags);
    for (int i = 0; i < flags.length; i++) {
      switch (flags[i]) {
        case "--center", "--scale", "--rotation", "--pad" -> {}
        case "--weights" -> locations.put(FileRole.WEIGHTS, flags[++i]);
        default -> options = options.with(Reading.key(flags[i].substring(2)), flags[++i]);
      }
    }
    ProblemFiles files =
        new ProblemFiles(
            locations, options, null, given.contains("--center"), given.contains("--pad"));
    List<String> notices = new ArrayList<>();
    ProblemFiles.Content content = files.read(new ProblemReader(this, notices::add));
    content.tables().values().forEach(table -> notices.add(table.describe()));
    Map<String, String> keys = given.contains("--rotation") ? Map.of("rotation", "true") : Map.of();
    PointFit fit =
        PointFit.of(
            new SingleSolve(keys, 1, null, null, null, null),
            content.points(),
            given.contains("--scale"));
    return new Solved(
        content,
        String.join("\n", notices),
        fit,
        files.warnings(content, given.contains("--scale"), given.contains("--rotation")));
  }

  /** Fits the files a and b of a folder of the resources, all of whose files it takes in. */
  public Solved runFolder(String name, String... flags) {
    try (Stream<Path> folder = Files.list(Path.of("src/test/resources/tables", name))) {
      List<String> names = new ArrayList<>();
      for (Path file : folder.sorted().toList()) {
        names.add(write(file.getFileName().toString(), Files.readAllBytes(file)));
      }
      return runFiles(names.get(0), names.get(1), flags);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs with these flags, and then with the advice of a question or a warning added as typed. */
  public static Solved following(Function<String[], Solved> run, String... flags) {
    String message;
    try {
      Solved first = run.apply(flags);
      if (first.warnings().isEmpty()) {
        return first;
      }
      message = first.warnings().get(0);
    } catch (BadInputException e) {
      message = String.valueOf(e.getMessage());
    }
    assertThat(flags).as(message).hasSizeLessThan(12);
    Solved solved =
        following(
            run, Stream.of(flags, advice(message)).flatMap(Stream::of).toArray(String[]::new));
    Matcher promise = PROMISE.matcher(message);
    if (promise.find()) {
      double rmsd = solved.fit().rmsd();
      assertThat(Double.parseDouble(promise.group(1)))
          .as(message)
          .isCloseTo(rmsd, offset(1e-5 * rmsd + 1e-12));
    }
    return solved;
  }

  public String refusal(String a, String b, String... flags) {
    BadInputException refusal =
        catchThrowableOfType(BadInputException.class, () -> run(a, b, flags));
    assertThat(refusal).isNotNull();
    return refusal.getMessage();
  }

  /** Puts one of the words before each row. */
  public static String led(String words, String rows) {
    String[] labels = words.split(" ");
    String[] lines = rows.split("~");
    return IntStream.range(0, lines.length)
        .mapToObj(i -> labels[i] + "," + lines[i])
        .collect(Collectors.joining("~"));
  }

  public static String vectors(String words, String rows) {
    String[] labels = words.split(" ");
    String[] lines = rows.replace(',', ' ').split("~");
    return IntStream.range(0, lines.length)
        .mapToObj(i -> labels[i] + " " + lines[i])
        .collect(Collectors.joining("~"));
  }

  /** The first options that a message advises, as a shell would pass them. */
  public static String[] advice(String message) {
    Matcher matcher = ADVICE.matcher(message);
    List<String> words = new ArrayList<>();
    while (matcher.find() && (words.isEmpty() || matcher.group().startsWith(" "))) {
      words.addAll(List.of(matcher.group(1), matcher.group(2).replace("'", "")));
    }
    assertThat(words).as(message).isNotEmpty();
    return words.toArray(String[]::new);
  }

  /** Checks that F = 0 for p points and an m×m X. */
  public static Solved fitsExactly(Solved solved, int p, int m) {
    assertThat(solved.objective()).as(solved.notices()).isLessThan(1e-20);
    assertThat(solved.shape()).as(solved.notices()).containsExactly(p, m, m);
    return solved;
  }
}
