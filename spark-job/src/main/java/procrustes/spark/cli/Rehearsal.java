package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.linalg.random.Draws;
import procrustes.spark.cli.console.ExitCode;
import procrustes.spark.session.Cluster;

/**
 * Goes through the commands on tiny inputs, so that the JVM can archive the classes that they load.
 * The launcher's start-up cache is made by this.
 */
public final class Rehearsal {
  private static final String SPEC =
      """
      name: rehearsal
      problems: [{family: wopp, structure: [1, 2], size: 4x2}]
      solvers: [{theta: [0.5, 1]}]
      seeds: {from: 1, to: 3}
      stop: {max_iterations: 20}
      record: {traces: true, solutions: true}
      """;
  private static final String QUERY =
      "SELECT status, count(*), avg(objective) FROM runs WHERE m > 1 GROUP BY status ORDER BY 1";

  private Rehearsal() {}

  /** Takes {@code plain} or {@code spark}, and an empty folder to work in. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[1]);
    String spec = Files.writeString(folder.resolve("sweep.yaml"), SPEC).toString();
    if (arguments[0].equals("spark")) {
      sweepAndQuery(spec, folder.resolve("results").toString());
    } else {
      solve(folder);
    }
    perform("plan", spec);
  }

  private static void solve(Path folder) throws IOException {
    String a = Files.writeString(folder.resolve("a.csv"), "2,1,0\n1,3,1\n0,1,4\n").toString();
    String b = Files.writeString(folder.resolve("b.csv"), "1.5,0\n0,2\n1,1\n").toString();
    perform("solve", "--a", a, "--b", b, "--out", folder.resolve("x.csv").toString());
    perform("solve", "--a", a, "--b", a, "--json");
    // Only the quick compiler runs here, under which a strong bound would take minutes.
    perform(
        "solve",
        "--method=trust-region",
        "--certificate=basic",
        "--a",
        gaussian(folder, "a", 24, 20),
        "--b",
        gaussian(folder, "b", 24, 16),
        "--c",
        gaussian(folder, "c", 16, 16));
    perform("--help");
  }

  private static String gaussian(Path folder, String name, int rows, int columns) {
    Path file = folder.resolve(name + ".npy");
    MatrixFiles.write(file, new Draws(rows + columns, Draws.Purpose.START).gaussian(rows, columns));
    return file.toString();
  }

  private static void sweepAndQuery(String spec, String results) {
    try (Cluster cluster = new Cluster("rehearsal")) {
      cluster.session();
      perform("run", spec, "--out", results);
      perform("run", spec, "--out", results);
      perform("status", results);
      perform("sql", results, QUERY, "--format", "csv");
      perform("sql", results, "SELECT * FROM summary");
      perform("report", results);
    }
  }

  private static void perform(String... command) {
    StringWriter errors = new StringWriter();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    if (Main.execute(nowhere, new PrintWriter(errors), command) != ExitCode.DONE) {
      throw new IllegalStateException(command[0] + " failed: " + errors);
    }
  }
}
