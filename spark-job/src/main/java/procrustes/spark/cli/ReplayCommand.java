package procrustes.spark.cli;

import static procrustes.internal.config.Parameters.CODE_HASH;
import static procrustes.internal.config.Parameters.SCRIPT;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.BadInputException;
import procrustes.Status;
import procrustes.internal.config.Script;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserClass;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.run.Build;
import procrustes.internal.run.Column;
import procrustes.internal.run.Columns;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.user.Scripts;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.Folder;
import procrustes.spark.store.Snapshot;
import procrustes.spark.store.StoredRow;

@Command(
    name = "replay",
    description =
        "Runs one configuration again, and compares the outcome with its row bit for bit.")
final class ReplayCommand implements Callable<Integer> {
  private static final List<String> CERTIFICATE = List.of("gap_bound", "certified", "bound");

  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "DIR", description = "The results folder.")
  private String directory;

  @Parameters(index = "1", paramLabel = "RUN_ID", description = "A run_id, or its first digits.")
  private String runId;

  @Option(
      names = "--allow-code",
      description = "Run the user's script or class that the run needs, with all your rights.")
  private boolean allowCode;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = command.commandLine().getOut();
    Folder folder = HadoopFiles.folder(directory);
    List<String> columns = Columns.RUNS.stream().map(Column::name).toList();
    StoredRow row = Snapshot.read(folder, snapshot -> RunLookup.row(snapshot, runId, columns));
    RunConfig config = Snapshot.read(folder, snapshot -> RunLookup.config(snapshot, row));
    if (config.hasUserCode()) {
      config = withCode(config, folder);
    }
    PrintWriter err = command.commandLine().getErr();
    err.println("Replaying " + config.describe());
    RunResult result;
    Scripts.echoTo(printed -> err.append(printed).flush());
    try {
      result = new Runner(new Recording(false, false), "", () -> false).run(config);
    } finally {
      Scripts.stopEcho();
    }

    TextTable table = new TextTable("column", "stored", "replayed", "same");
    List<String> differing = new ArrayList<>();
    for (Column<RunResult> column : Columns.RUNS) {
      if (column.role() == Column.Role.OUTCOME && isComparable(row, column.name())) {
        // Java prints distinct doubles distinctly, 0.0 and -0.0 included.
        String stored = String.valueOf(row.get(column.name()));
        String replayed = String.valueOf(column.value().apply(result));
        table.add(column.name(), stored, replayed, stored.equals(replayed) ? "yes" : "NO");
        if (!stored.equals(replayed)) {
          differing.add(column.name());
        }
      }
    }
    table.print(out);
    out.println();
    if (differing.isEmpty()) {
      out.println("Run " + row.runId() + " is identical to its row.");
      return ExitCode.DONE;
    }
    out.println("Run " + row.runId() + " differs in " + String.join(", ", differing) + ".");
    explain(row, result, out);
    return ExitCode.UNSATISFACTORY;
  }

  /**
   * Another version may have lacked a column, and has other bounds to prove the same point with. A
   * sweep may also have asked for no certificate.
   */
  private static boolean isComparable(StoredRow row, String column) {
    boolean sameVersion = Build.version().equals(row.get("version"));
    return CERTIFICATE.contains(column)
        ? sameVersion && row.get("gap_bound") != null
        : row.has(column) && (sameVersion || row.get(column) != null);
  }

  /** Nothing before this has loaded or run any of a user's code. */
  private RunConfig withCode(RunConfig config, Folder folder) throws IOException {
    SolverConfig solver = config.settings();
    Script script = solver.find(SCRIPT);
    if (!allowCode) {
      List<String> code = new ArrayList<>();
      if (script != null) {
        code.add("the script specs/" + Scripts.keptName(solver));
      }
      config.userClasses().forEach(type -> code.add("the class " + type.name()));
      throw new BadInputException(
          "replaying this run would execute "
              + String.join(" and ", code)
              + ". If you trust that code, add --allow-code.");
    }
    try {
      config.userClasses().forEach(UserClass::requirePresent);
    } catch (UserCodeException e) {
      throw new BadInputException(UserCodeException.describe(e), e);
    }
    if (script == null) {
      return config;
    }
    // The folder's copy is the one that the refusal names, and so the one that was trusted.
    String name = Scripts.keptName(solver);
    byte[] kept =
        Snapshot.read(folder, snapshot -> Optional.ofNullable(snapshot.readFile(name)))
            .orElse(null);
    if (kept == null || !Script.hash(kept).equals(solver.get(CODE_HASH))) {
      throw new BadInputException(
          "specs/" + name + (kept == null ? " is missing" : " has been changed since the run"));
    }
    SolverConfig runnable = solver.with(SCRIPT, new Script(script.location(), kept));
    Scripts.check(List.of(runnable));
    return new RunConfig(config.family(), config.seed(), runnable);
  }

  private static void explain(StoredRow row, RunResult result, PrintWriter out) {
    if (Status.TIMEOUT.label().equals(row.get("status")) || result.status() == Status.TIMEOUT) {
      out.println("Where a timeout stops depends on the clock.");
    }
    for (Column<RunResult> column : Columns.RUNS) {
      Object stored = row.get(column.name());
      Object now = column.value().apply(result);
      if (List.of("kernel", "version").contains(column.name()) && !Objects.equals(stored, now)) {
        out.println("The row's " + column.name() + " is " + stored + ", and this is " + now + ".");
      }
    }
  }
}
