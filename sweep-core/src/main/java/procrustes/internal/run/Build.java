package procrustes.internal.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Facts about this build. */
public final class Build {
  private static final String VERSION = readVersion();

  private Build() {}

  public static String version() {
    return VERSION;
  }

  private static String readVersion() {
    try (InputStream in = Objects.requireNonNull(Build.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
