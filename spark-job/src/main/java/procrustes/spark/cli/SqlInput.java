package procrustes.spark.cli;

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
record SqlInput(BufferedReader lines, boolean isTerminal) {
  static SqlInput standard() {
    Reader in = new InputStreamReader(System.in, UTF_8);
    return new SqlInput(new BufferedReader(in), Terminal.isPresent());
  }

  static SqlInput of(String text) {
    return new SqlInput(new BufferedReader(new StringReader(text)), false);
  }
}
