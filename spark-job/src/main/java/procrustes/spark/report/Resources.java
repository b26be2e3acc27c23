package procrustes.spark.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.stream.Stream;

/** The HTML, CSS, JavaScript and font that ship in the jar. */
final class Resources {
  /**
   * The files of {@code page/} that describe the tables and charts; the sections in their order.
   */
  private static final String DESCRIPTIONS =
      "data format view table latex chart scales lines"
          + " race leaderboard results heatmap profiles convergence sizes comparisons records";

  private Resources() {}

  static String echarts() {
    return text("/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js");
  }

  /** The descriptions and then a host's files, as one script. */
  static String scripts(String... host) {
    return Stream.concat(Stream.of(DESCRIPTIONS.split(" ")), Stream.of(host))
        .map(name -> text("page/" + name + ".js"))
        .collect(joining("\n"));
  }

  static String text(String name) {
    return new String(bytes(name), UTF_8);
  }

  /** Reads a resource, named relative to this package unless it starts with a slash. */
  static byte[] bytes(String name) {
    try (InputStream in = Resources.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the jar lacks " + name);
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
