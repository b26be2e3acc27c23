package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;

/**
 * A user's solvers, written into a folder. The script stands still in one run until it is released,
 * so that a test can kill a process in the middle of a sweep, however fast the machine is.
 */
record UserCode(Path folder) {
  /** How many runs each solver adds to the sweep of {@link Installation#writeSweep}. */
  static final int RUNS = 12;

  /** Writes a script, and returns its entry of a spec. */
  String script() throws IOException {
    Files.writeString(
        folder.resolve("mine.py"),
        """
        import os, pathlib, time
        import numpy as np

        def solve(problem):
            x, folder = problem.x0, pathlib.Path(r"%s")
            if problem.seed == 4 and len(x) == 3:
                os.makedirs(folder / "held" / str(os.getppid()), exist_ok=True)
                while folder.exists() and not (folder / "released").exists():
                    time.sleep(0.1)
            u, _, vt = np.linalg.svd(x - 1e-3 * problem.evaluate(x)[1], full_matrices=False)
            return u @ vt
        """
            .formatted(folder));
    return "{method: script, script: mine.py}";
  }

  /** Returns the process id of an executor that stands in the script, or null if none does yet. */
  Long heldExecutor() {
    String[] ids = folder.resolve("held").toFile().list();
    return ids == null || ids.length == 0 ? null : Long.valueOf(ids[0]);
  }

  void release() throws IOException {
    Files.createFile(folder.resolve("released"));
  }

  Path jar() {
    return folder.resolve("mine.jar");
  }

  /** Builds {@link #jar} against the installed product, and returns its entry of a spec. */
  String solverClass() throws Exception {
    return compile("");
  }

  /** As {@link #solverClass}, but the first attempt at one run sleeps until it is interrupted. */
  String straggler() throws Exception {
    return compile(
        """
        java.io.File folder = new java.io.File("%s");
        if (problem.seed() == 4 && x.numRows == 3 && new java.io.File(folder, "slept").mkdir()) {
          try {
            Thread.sleep(600_000);
          } catch (InterruptedException e) {
            new java.io.File(folder, "interrupted").mkdir();
            throw new IllegalStateException(e);
          }
        }
        """
            .formatted(folder));
  }

  private String compile(String statements) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Mine.java"),
            """
            import org.ejml.data.DMatrixRMaj;

            public class Mine implements procrustes.UserSolver {
              public DMatrixRMaj solve(Problem problem, java.util.Map<String, Object> options) {
                DMatrixRMaj x = problem.x0();
                %s
                problem.evaluate(x, x.createLike());
                return x;
              }
            }
            """
                .formatted(statements));
    String[] arguments = {
      "-proc:none", "-cp", Installation.get().jar().toString(), source.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar()))) {
      out.putNextEntry(new JarEntry("Mine.class"));
      Files.copy(folder.resolve("Mine.class"), out);
    }
    return "{method: class, class: Mine}";
  }
}
