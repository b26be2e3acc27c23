package procrustes.spark.cli.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import procrustes.internal.text.Terminal;

/**
 * Where {@code sql} finds its statements when it is given none.
 *
 * @param isTerminal whether a person types them and reads the answers
 */
public record SqlInput(BufferedReader lines, boolean isTerminal) {
  /** The command above {@code sql}, which knows the input. */
  public interface Provider {
    SqlInput input();
  }

  public static SqlInput standard() {
    Reader in = new InputStreamReader(System.in, UTF_8);
    return new SqlInput(new BufferedReader(in), Terminal.isPresent());
  }

  public static SqlInput of(String text) {
    return new SqlInput(new BufferedReader(new StringReader(text)), false);
  }
}
