package procrustes.spark.driver;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;
import procrustes.internal.text.Terminal;
import procrustes.internal.text.Units;

/** Runs done and time left: a bar that is redrawn on a terminal, an occasional line in a log. */
final class Progress {
  private static final int BAR_WIDTH = 20;

  /** Where progress is shown. */
  enum Style {
    BAR,
    LINES;

    /** submit.sh pipes standard error, so it tells us whether that ends at a terminal. */
    static Style detect() {
      String told = System.getenv("PROCRUSTES_TERMINAL");
      boolean terminal = told == null ? Terminal.isPresent() : Boolean.parseBoolean(told);
      return terminal && !"dumb".equals(System.getenv("TERM")) ? BAR : LINES;
    }
  }

  /** What stays on the screen. */
  enum Conclusion {
    TOTAL,
    SILENT
  }

  private final int count;
  private final String total;
  private final PrintWriter err;
  private final Style style;
  private final Conclusion conclusion;
  private final LongSupplier nanoTime;
  private final long started;
  private double nextLine = 10;

  /** Starts the clock for {@code count} items, which {@code total} puts in words. */
  Progress(
      int count,
      String total,
      PrintWriter err,
      Style style,
      Conclusion conclusion,
      LongSupplier nanoTime) {
    this.count = count;
    this.total = total;
    this.err = err;
    this.style = style;
    this.conclusion = conclusion;
    this.nanoTime = nanoTime;
    started = nanoTime.getAsLong();
  }

  /** Shows the state, if it is time to. {@code secondsLeft} is NaN while it is unknown. */
  void show(int done, double secondsLeft) {
    String state = counts(done);
    if (!Double.isNaN(secondsLeft) && done < count) {
      state += ", about " + Units.time(Math.max(1, secondsLeft)) + " left";
    }
    double elapsed = elapsed();
    if (style == Style.BAR) {
      int filled = (int) ((long) BAR_WIDTH * done / count);
      err.print("\r[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ");
      err.print(state + "\u001b[K");
    } else if (elapsed >= nextLine) {
      err.println(state);
      nextLine = elapsed + Math.min(300, Math.max(10, elapsed / 10));
    }
    err.flush();
  }

  void end(int done) {
    if (style == Style.BAR) {
      err.print("\r\u001b[K");
    }
    if (conclusion == Conclusion.TOTAL) {
      err.println(counts(Math.min(done, count)) + " in " + Units.time(elapsed()));
    }
    err.flush();
  }

  private String counts(int done) {
    return String.format(Locale.ROOT, "%,d of %s", done, total);
  }

  private double elapsed() {
    return Duration.ofNanos(nanoTime.getAsLong() - started).toMillis() / 1e3;
  }
}
