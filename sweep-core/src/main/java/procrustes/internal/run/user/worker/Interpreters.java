package procrustes.internal.run.user.worker;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.Language;

/**
 * The JVM's interpreters that are between runs. A new one starts only when all are busy, so there
 * are at most two of a language for each task slot, for a solver and an objective, and they outlast
 * Spark's short tasks.
 */
public final class Interpreters {

  private static final Duration MOST_IDLE = Duration.ofMinutes(2);
  private static final Deque<Idle> IDLE = new ArrayDeque<>();
  private static volatile Consumer<String> echo = printed -> {};

  private Interpreters() {}

  private record Idle(Interpreter interpreter, Future<?> expiry) {}

  /** An interpreter that is the caller's alone, to give back or to kill. */
  static Interpreter borrow(Language language, BooleanSupplier cancelled) {
    Launch launch = Launch.of(language);
    for (Interpreter idle = take(language); idle != null; idle = take(language)) {
      if (idle.isUsable() && idle.launch().equals(launch)) {
        return idle;
      }
      idle.kill();
    }
    return Interpreter.start(launch, printed -> echo.accept(printed), cancelled);
  }

  /** Throws {@link procrustes.BadInputException} unless this JVM can run a language. */
  public static void require(Language language) {
    giveBack(borrow(language, Thread.currentThread()::isInterrupted));
  }

  static synchronized void giveBack(Interpreter interpreter) {
    IDLE.push(new Idle(interpreter, Watchdog.after(MOST_IDLE, () -> expire(interpreter))));
  }

  /**
   * Ends the idle interpreters, so that all that they printed has been passed on, and no more is.
   */
  public static void stopEcho() {
    for (Language language : Language.values()) {
      for (Interpreter idle = take(language); idle != null; idle = take(language)) {
        idle.kill();
        idle.postMortem();
      }
    }
    echo = printed -> {};
  }

  /** Passes on what scripts print, which is otherwise dropped. */
  public static void echoTo(Consumer<String> reader) {
    echo = reader;
  }

  private static synchronized @Nullable Interpreter take(Language language) {
    for (Idle idle : IDLE) {
      if (idle.interpreter.launch().language() == language) {
        IDLE.remove(idle);
        idle.expiry.cancel(false);
        return idle.interpreter;
      }
    }
    return null;
  }

  private static synchronized void expire(Interpreter interpreter) {
    if (IDLE.removeIf(idle -> idle.interpreter.equals(interpreter))) {
      interpreter.kill();
    }
  }
}
