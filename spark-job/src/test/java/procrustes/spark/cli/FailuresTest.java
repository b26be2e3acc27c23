package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class FailuresTest {
  /** Hadoop's FSError, which only Hadoop can construct, is such an Error. */
  @Test
  void anErrorFromAFullDiskGetsAMessageAndNoTrace() {
    String message = failWith(new Error(new IOException("No space left on device")));

    assertThat(message).contains("No space left on device", "is full").doesNotContain("\tat ");
  }

  @Test
  void anyOtherErrorKeepsItsTrace() {
    assertThat(failWith(new AssertionError("a bug"))).contains("a bug", "\tat ");
  }

  private static String failWith(Error error) {
    StringWriter out =
        new StringWriter() {
          @Override
          public void write(String text, int offset, int length) {
            throw error;
          }
        };
    StringWriter err = new StringWriter();
    assertThat(Main.execute(new PrintWriter(out), new PrintWriter(err), "--version"))
        .isEqualTo(ExitCode.FAILURE);
    return err.toString();
  }
}
