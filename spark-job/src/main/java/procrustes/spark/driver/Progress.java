package procrustes.spark.driver;

import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import procrustes.internal.text.Units;
import procrustes.spark.store.Store;

/** Runs done and time left: a bar that is redrawn on a terminal, an occasional line in a log. */
final class Progress implements Store.Listener, AutoCloseable {
  private static final int BAR_WIDTH = 20;

  /** Where progress is shown. */
  enum Style {
    BAR,
    LINES;

    /** submit.sh pipes standard error, so it tells us whether that ends at a terminal. */
    static Style detect() {
      String told = System.getenv("PROCRUSTES_TERMINAL");
      boolean terminal = told == null ? hasTerminal() : Boolean.parseBoolean(told);
      return terminal && !"dumb".equals(System.getenv("TERM")) ? BAR : LINES;
    }

    /** From JDK 22 there may be a console without a terminal, and a method to tell. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasTerminal() {
      var console = System.console();
      try {
        return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
      } catch (ReflectiveOperationException olderJdk) {
        return true;
      }
    }
  }

  private final List<Task> tasks;
  private final PrintWriter err;
  private final Style style;
  private final LongSupplier nanoTime;
  private final long started;
  private final long runs;
  private final double work;
  private long runsDone;
  private double workDone;
  private double firstWork;
  private double firstSeconds;
  private double nextLine = 10;

  Progress(List<Task> tasks, PrintWriter err, Style style, LongSupplier nanoTime) {
    this.tasks = tasks;
    this.err = err;
    this.style = style;
    this.nanoTime = nanoTime;
    started = nanoTime.getAsLong();
    runs = tasks.stream().mapToLong(task -> task.runs().size()).sum();
    work = tasks.stream().mapToDouble(Task::seconds).sum();
  }

  @Override
  public synchronized void committed(int task, int count) {
    // A task that outlived an earlier driver may still deliver, under a number of that sweep's.
    if (task < tasks.size()) {
      runsDone = Math.min(runs, runsDone + count);
      workDone += tasks.get(task).seconds() * count / tasks.get(task).runs().size();
    }
  }

  synchronized void show() {
    double elapsed = elapsed();
    if (firstWork == 0) {
      firstWork = workDone;
      firstSeconds = elapsed;
    }
    if (style == Style.BAR) {
      int filled = (int) (BAR_WIDTH * runsDone / runs);
      err.print("\r[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ");
      err.print(describe(elapsed) + "\u001b[K");
    } else if (elapsed >= nextLine) {
      err.println(describe(elapsed));
      nextLine = elapsed + Math.min(300, Math.max(10, elapsed / 10));
    }
    err.flush();
  }

  @Override
  public synchronized void close() {
    if (style == Style.BAR) {
      err.print("\r\u001b[K");
    }
    err.println(counts() + " in " + Units.time(elapsed()));
    err.flush();
  }

  /** The rate is of estimated work, not runs, as long runs go first; and it omits the warm-up. */
  private String describe(double elapsed) {
    if (workDone <= firstWork || runsDone == runs) {
      return counts();
    }
    double left = (work - workDone) * (elapsed - firstSeconds) / (workDone - firstWork);
    return counts() + ", about " + Units.time(Math.max(1, left)) + " left";
  }

  private String counts() {
    return String.format(Locale.ROOT, "%,d of %s", runsDone, Units.count(runs, "run"));
  }

  private double elapsed() {
    return Duration.ofNanos(nanoTime.getAsLong() - started).toMillis() / 1e3;
  }
}
