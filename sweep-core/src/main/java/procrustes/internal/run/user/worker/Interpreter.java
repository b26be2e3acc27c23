package procrustes.internal.run.user.worker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import procrustes.BadInputException;
import procrustes.internal.config.Language;
import procrustes.internal.config.Script;

/** A process that runs the worker of a language. It serves one job at a time. */
final class Interpreter {
  /** The name of a script in the worker, which no library has. */
  private static final String SCRIPT = "procrustes_script";

  /** A worker that has grown by this much since it last met a new script is taken to leak. */
  private static final long MOST_GROWTH = 128L << 20;

  private static final long START_SECONDS = 120;
  private static final long EXIT_SECONDS = 5;

  /** The JDK reports death by a signal as this plus its number. */
  private static final int SIGNALLED = 128;

  /** A shell's exit codes for a program that it cannot run or find. */
  private static final Set<Integer> NOT_RUN = Set.of(126, 127);

  /** SIGHUP, SIGINT, SIGKILL and SIGTERM come from outside, as when the system is out of memory. */
  private static final Set<Integer> FROM_OUTSIDE = Set.of(1, 2, 9, 15);

  private final Launch launch;
  private final Path folder;
  private final Process process;
  private final Wire wire;
  private final Printout printout;
  private long usualBytes;
  private boolean hung;
  private volatile boolean killed;

  private Interpreter(Launch launch, Consumer<String> echo) throws IOException {
    this.launch = launch;
    folder = Files.createTempDirectory("procrustes-worker").toRealPath();
    process = launch.start(folder);
    Guard.post(process, folder);
    wire = new Wire(process.getInputStream(), process.getOutputStream());
    printout = new Printout(process.getErrorStream(), echo);
  }

  /**
   * Starts a worker, and waits until it is ready.
   *
   * @throws BadInputException if the program is missing, or cannot run the worker
   */
  static Interpreter start(Launch launch, Consumer<String> echo, BooleanSupplier cancelled) {
    Interpreter interpreter;
    try {
      interpreter = new Interpreter(launch, echo);
    } catch (IOException e) {
      throw launch.unusable("cannot be started (" + e + ")");
    }
    long start = System.nanoTime();
    Watchdog watchdog =
        new Watchdog(
            () ->
                cancelled.getAsBoolean()
                    || System.nanoTime() - start > TimeUnit.SECONDS.toNanos(START_SECONDS),
            interpreter::kill);
    try {
      interpreter.process.getOutputStream().write(launch.opening());
      interpreter.wire.send();
      interpreter.wire.awaitReady();
      return interpreter;
    } catch (IOException e) {
      if (cancelled.getAsBoolean()) {
        interpreter.kill();
        throw new CancellationException("the run was cancelled");
      }
      if (interpreter.killed) {
        throw launch.unusable("did not start within " + START_SECONDS + " seconds");
      }
      String end = interpreter.postMortem();
      throw launch.unusable(NOT_RUN.contains(interpreter.exitCode()) ? "cannot be run" : end);
    } finally {
      watchdog.dismiss();
    }
  }

  Launch launch() {
    return launch;
  }

  Wire wire() {
    return wire;
  }

  /** Gives the worker a script with its modules, and returns the settings that say where. */
  Map<String, Object> unpack(Script script, String hash) throws IOException {
    printout.clear();
    // Octave finds a function by the name of its file.
    String stem = script.toString().replaceFirst("\\.[^.]*$", "");
    String entry =
        launch.language() == Language.OCTAVE && stem.matches("[A-Za-z]\\w*") ? stem : SCRIPT;
    Path place = folder.resolve(hash + "-" + entry);
    if (!Files.exists(place)) {
      Map<String, byte[]> files = new HashMap<>(script.modules());
      files.put(entry + launch.language().extension(), Objects.requireNonNull(script.source()));
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Path target = place.resolve(file.getKey());
        Files.createDirectories(Objects.requireNonNull(target.getParent()));
        Files.write(target, file.getValue());
      }
      usualBytes = 0; // It may load new libraries.
    }
    return Map.of("name", script.toString(), "folder", place.toString(), "entry", entry);
  }

  /** Takes the worker's last word on a job, and tells whether it should do another. */
  boolean isFitForMore(long residentBytes) {
    if (usualBytes == 0) {
      usualBytes = residentBytes;
    }
    return residentBytes >= 0 && residentBytes <= usualBytes + MOST_GROWTH;
  }

  /** After {@link #postMortem}: whether something else than the script has ended the process. */
  boolean wasEndedFromOutside() {
    return !hung && FROM_OUTSIDE.contains(exitCode() - SIGNALLED);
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
        hung = true;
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

  private int exitCode() {
    return process.isAlive() ? 0 : process.exitValue();
  }
}
