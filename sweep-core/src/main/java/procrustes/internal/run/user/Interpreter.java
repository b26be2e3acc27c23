package procrustes.internal.run.user;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import procrustes.BadInputException;

/** A Python process that runs worker.py. It serves one run at a time. */
final class Interpreter {
  /** Reads the worker from the pipe. The working folder leaves the path before any import. */
  private static final String BOOTSTRAP =
      "import sys; sys.path[:] = filter(None, sys.path);"
          + " exec(compile(sys.stdin.buffer.read(%d), 'procrustes worker', 'exec'))";

  /** A task slot is one core, and a threaded BLAS would take the other slots'. */
  private static final List<String> THREAD_VARIABLES =
      List.of(
          "OMP_NUM_THREADS",
          "OPENBLAS_NUM_THREADS",
          "MKL_NUM_THREADS",
          "BLIS_NUM_THREADS",
          "VECLIB_MAXIMUM_THREADS",
          "NUMEXPR_NUM_THREADS");

  private static final long START_SECONDS = 120;
  private static final long EXIT_SECONDS = 5;

  /** The JDK reports death by a signal as this plus its number. */
  private static final int SIGNALLED = 128;

  private final String command;
  private final Process process;
  private final Wire wire;
  private final Printout printout;
  private volatile boolean killed;

  private Interpreter(String command, Process process, Consumer<String> echo) {
    this.command = command;
    this.process = process;
    wire = new Wire(process.getInputStream(), process.getOutputStream());
    printout = new Printout(process.getErrorStream(), echo);
  }

  /**
   * Starts a worker, and waits until it is ready.
   *
   * @throws BadInputException if the command is not a Python with NumPy
   */
  static Interpreter start(String command, Consumer<String> echo, BooleanSupplier cancelled) {
    byte[] worker = worker();
    ProcessBuilder builder =
        new ProcessBuilder(command, "-u", "-c", BOOTSTRAP.replace("%d", "" + worker.length));
    THREAD_VARIABLES.forEach(variable -> builder.environment().put(variable, "1"));
    builder.environment().put("PYTHONHASHSEED", "0");
    builder.environment().put("PYTHONIOENCODING", "utf-8:backslashreplace");
    Interpreter interpreter;
    try {
      interpreter = new Interpreter(command, builder.start(), echo);
    } catch (IOException e) {
      throw unusable(command, "cannot be run");
    }
    long start = System.nanoTime();
    Watchdog watchdog =
        new Watchdog(
            () ->
                cancelled.getAsBoolean()
                    || System.nanoTime() - start > TimeUnit.SECONDS.toNanos(START_SECONDS),
            interpreter::kill);
    try {
      interpreter.process.getOutputStream().write(worker);
      interpreter.wire.send();
      interpreter.wire.awaitReady();
      return interpreter;
    } catch (IOException e) {
      if (cancelled.getAsBoolean()) {
        interpreter.kill();
        throw new CancellationException("the run was cancelled");
      }
      throw unusable(
          command,
          interpreter.killed
              ? "did not start within " + START_SECONDS + " seconds"
              : interpreter.postMortem());
    } finally {
      watchdog.dismiss();
    }
  }

  String command() {
    return command;
  }

  /** The pipes, for a new run. */
  Wire open() {
    printout.clear();
    return wire;
  }

  boolean isUsable() {
    return !killed && process.isAlive();
  }

  boolean wasKilled() {
    return killed;
  }

  /** Its guard then kills its process group. Children that have left the group are ended here. */
  void kill() {
    if (killed) {
      return;
    }
    killed = true;
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  /** Says how an interpreter that has stopped answering ended, and makes sure that it has. */
  String postMortem() {
    try {
      if (!process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS)) {
        return "stopped answering";
      }
      int code = process.exitValue();
      String last = printout.lastLine();
      return (code > SIGNALLED
              ? "was ended by signal " + (code - SIGNALLED)
              : "ended with exit code " + code)
          + (last.isEmpty() ? "" : ", after printing: " + last);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was cancelled");
    } finally {
      kill();
    }
  }

  private static BadInputException unusable(String command, String cause) {
    return new BadInputException(
        "a script needs Python 3.8 or later with NumPy, but '"
            + command
            + "' "
            + cause
            + ". Set PYSPARK_PYTHON to an interpreter that has NumPy.");
  }

  private static byte[] worker() {
    try (InputStream in = Interpreter.class.getResourceAsStream("worker.py")) {
      return Objects.requireNonNull(in, "worker.py").readAllBytes();
    } catch (IOException e) {
      throw new IllegalStateException("the jar is damaged", e);
    }
  }
}
