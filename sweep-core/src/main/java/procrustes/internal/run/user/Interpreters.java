package procrustes.internal.run.user;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's interpreters that are between runs. A new one starts only when all are busy, so there
 * is at most one for each task slot, and it outlasts Spark's short tasks.
 */
final class Interpreters {
  /** Names the interpreter, and takes precedence over the environment. */
  static final String PROPERTY = "procrustes.python";

  private static final Duration MOST_IDLE = Duration.ofMinutes(2);
  private static final Deque<Idle> IDLE = new ArrayDeque<>();
  private static volatile Consumer<String> echo = printed -> {};

  private Interpreters() {}

  private record Idle(Interpreter interpreter, Future<?> expiry) {}

  /** An interpreter that is the caller's alone, to give back or to kill. */
  static Interpreter borrow(BooleanSupplier cancelled) {
    String command = command();
    for (Interpreter idle = take(); idle != null; idle = take()) {
      if (idle.isUsable() && idle.command().equals(command)) {
        return idle;
      }
      idle.kill();
    }
    return Interpreter.start(command, printed -> echo.accept(printed), cancelled);
  }

  static synchronized void giveBack(Interpreter interpreter) {
    IDLE.push(new Idle(interpreter, Watchdog.after(MOST_IDLE, () -> expire(interpreter))));
  }

  static void retireIdle() {
    for (Interpreter idle = take(); idle != null; idle = take()) {
      idle.kill();
      idle.postMortem();
    }
  }

  static void echoTo(Consumer<String> reader) {
    echo = reader;
  }

  private static synchronized @Nullable Interpreter take() {
    Idle idle = IDLE.poll();
    if (idle == null) {
      return null;
    }
    idle.expiry.cancel(false);
    return idle.interpreter;
  }

  private static synchronized void expire(Interpreter interpreter) {
    if (IDLE.removeIf(idle -> idle.interpreter.equals(interpreter))) {
      interpreter.kill();
    }
  }

  private static String command() {
    String named = System.getProperty(PROPERTY, System.getenv("PYSPARK_PYTHON"));
    return named == null || named.isBlank() ? "python3" : named;
  }
}
