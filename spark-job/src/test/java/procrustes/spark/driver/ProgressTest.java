package procrustes.spark.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void aLogGetsAFewPlainLinesWithTheTimeLeftOnceThatIsKnown() {
    assertThat(play(Progress.Style.LINES, Progress.Conclusion.TOTAL).lines())
        .containsExactly(
            "1 of 100 runs", "2 of 100 runs, about 20 s left", "2 of 100 runs in 21 s");
  }

  @Test
  void aTerminalGetsOneLineThatIsRedrawn() {
    assertThat(play(Progress.Style.BAR, Progress.Conclusion.TOTAL))
        .startsWith("\r[--------------------] 1 of 100 runs")
        .containsOnlyOnce("\n");
  }

  @Test
  void aRoundLeavesNothingOnATerminal() {
    assertThat(play(Progress.Style.BAR, Progress.Conclusion.SILENT))
        .doesNotContain("\n")
        .endsWith("\r\u001b[K");
  }

  private static String play(Progress.Style style, Progress.Conclusion ending) {
    StringWriter text = new StringWriter();
    AtomicLong seconds = new AtomicLong();
    Progress progress =
        new Progress(
            100,
            "100 runs",
            new PrintWriter(text),
            style,
            ending,
            () -> seconds.get() * 1_000_000_000);
    for (int done = 1; done <= 2; done++) {
      for (int second = 0; second < 2; second++) {
        seconds.set(10L * done + second);
        progress.show(done, done == 1 ? Double.NaN : 20);
      }
    }
    progress.end(2);
    return text.toString();
  }
}
