package procrustes.internal.run.user.worker;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import procrustes.BadInputException;
import procrustes.internal.config.Language;

/**
 * How this JVM starts the worker of a language.
 *
 * @param language the worker's
 * @param program the interpreter
 * @param pythonPath what comes before the environment's {@code PYTHONPATH}
 */
public record Launch(Language language, String program, String pythonPath) {
  /** The system property that names Python, before {@code PYSPARK_PYTHON}. */
  public static final String PYTHON = "procrustes.python";

  /** The system property with files and archives for Python's path. */
  public static final String PYTHON_PATH = "procrustes.python.path";

  /** The system property that names Octave, before {@code PROCRUSTES_OCTAVE}. */
  public static final String OCTAVE = "procrustes.octave";

  /** Reads the worker from the pipe. The working folder leaves the path before any import. */
  private static final String BOOTSTRAP =
      "import sys; sys.path[:] = filter(None, sys.path);"
          + " exec(compile(sys.stdin.buffer.read(%d), 'procrustes worker', 'exec'))";

  /** Octave cannot move its pipes out of the way of what a script prints, so the shell does. */
  private static final String MOVE_PIPES = "exec 3<&0 4>&1 </dev/null >&2; ";

  /** The option --path would hide the user's OCTAVE_PATH. */
  private static final String START_OCTAVE =
      "addpath(getenv('PROCRUSTES_WORKER')); procrustes_worker";

  private static final String IN_OWN_GROUP =
      "command -v setsid >/dev/null && set -- setsid \"$@\"; exec \"$@\"";

  private static final List<String> OCTAVE_FILES =
      List.of("procrustes_worker.m", "procrustes_channel.m", "procrustes_problem.m");

  /** A task slot is one core, and a threaded BLAS would take the other slots'. */
  private static final List<String> THREAD_VARIABLES =
      List.of(
          "OMP_NUM_THREADS",
          "OPENBLAS_NUM_THREADS",
          "MKL_NUM_THREADS",
          "BLIS_NUM_THREADS",
          "VECLIB_MAXIMUM_THREADS",
          "NUMEXPR_NUM_THREADS");

  /** As the properties and the environment are now. */
  static Launch of(Language language) {
    return language == Language.PYTHON
        ? new Launch(
            language,
            named(PYTHON, "PYSPARK_PYTHON", "python3"),
            System.getProperty(PYTHON_PATH, ""))
        : new Launch(language, named(OCTAVE, "PROCRUSTES_OCTAVE", "octave-cli"), "");
  }

  /** A shell command in a process group of its own, where no signal to this JVM's reaches it. */
  static ProcessBuilder detached(String prelude, String... command) {
    ProcessBuilder builder = new ProcessBuilder("/bin/sh", "-c", prelude + IN_OWN_GROUP, "sh");
    builder.command().addAll(List.of(command));
    return builder;
  }

  /** Starts the process. The folder is its own. */
  Process start(Path folder) throws IOException {
    ProcessBuilder builder;
    if (language == Language.PYTHON) {
      builder = detached("", program, "-u", "-c", BOOTSTRAP.replace("%d", "" + opening().length));
    } else {
      for (String name : OCTAVE_FILES) {
        Files.write(folder.resolve(name), resource(name));
      }
      builder = detached(MOVE_PIPES, program, "--quiet", "--no-history", "--eval", START_OCTAVE);
      builder.environment().put("PROCRUSTES_WORKER", folder.toString());
    }
    Map<String, String> environment = builder.environment();
    THREAD_VARIABLES.forEach(variable -> environment.put(variable, "1"));
    environment.put("PYTHONHASHSEED", "0");
    environment.put("PYTHONIOENCODING", "utf-8:backslashreplace");
    if (!pythonPath.isEmpty()) {
      environment.merge("PYTHONPATH", pythonPath, (old, ours) -> ours + File.pathSeparator + old);
    }
    return builder.start();
  }

  /** What the process reads before its first job. */
  byte[] opening() {
    return language == Language.PYTHON ? resource("worker.py") : new byte[0];
  }

  BadInputException unusable(String cause) {
    return new BadInputException(
        (language == Language.PYTHON
                ? "a script needs Python 3.8 or later with NumPy, but '%s' %s. Set PYSPARK_PYTHON to an interpreter that has NumPy."
                : "a .m script needs Octave 7 or later, but '%s' %s. Install it, or set PROCRUSTES_OCTAVE to its octave-cli.")
            .formatted(program, cause));
  }

  private static String named(String property, String variable, String fallback) {
    String named = System.getProperty(property, System.getenv(variable));
    return named == null || named.isBlank() ? fallback : named;
  }

  private static byte[] resource(String name) {
    try (InputStream in = Launch.class.getResourceAsStream(name)) {
      return Objects.requireNonNull(in, name).readAllBytes();
    } catch (IOException e) {
      throw new IllegalStateException("the jar is damaged", e);
    }
  }
}
