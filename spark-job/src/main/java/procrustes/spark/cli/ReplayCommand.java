package procrustes.spark.cli;

import static java.util.stream.Collectors.joining;
import static procrustes.internal.config.Parameters.SCRIPT;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.BadInputException;
import procrustes.Status;
import procrustes.internal.config.Script;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserClass;
import procrustes.internal.config.UserCode;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.family.Family;
import procrustes.internal.run.Build;
import procrustes.internal.run.Column;
import procrustes.internal.run.ColumnNames;
import procrustes.internal.run.Columns;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.user.KeptCode;
import procrustes.internal.run.user.UserFamily;
import procrustes.internal.run.user.worker.Interpreters;
import procrustes.spark.cli.console.ExitCode;
import procrustes.spark.cli.console.TextTable;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.session.PythonSettings;
import procrustes.spark.store.SavedFiles;
import procrustes.spark.store.StoredRow;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.read.Snapshot;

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

  @Mixin private RunRebuilder rebuilder;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = command.commandLine().getOut();
    Folder folder = HadoopFiles.folder(directory);
    List<String> columns = Columns.RUNS.stream().map(Column::name).toList();
    StoredRow row = Snapshot.read(folder, snapshot -> RunLookup.row(snapshot, runId, columns));
    RunConfig config = rebuilder.config(folder, row);
    if (!config.code().isEmpty()) {
      config = withCode(config, folder);
    }
    PrintWriter err = command.commandLine().getErr();
    err.println("Replaying " + config.describe());
    RunResult result;
    Interpreters.echoTo(printed -> err.append(printed).flush());
    try {
      result = new Runner(new Recording(false, false), "", () -> false).run(config);
    } finally {
      Interpreters.stopEcho();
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
   * Another version may have lacked a column, and has other bounds and another rule for uncounted.
   * A sweep may also have asked for no certificate.
   */
  private static boolean isComparable(StoredRow row, String column) {
    boolean sameVersion = Build.version().equals(row.get("version"));
    if (column.equals(ColumnNames.UNCOUNTED) && !sameVersion) {
      return false;
    }
    return CERTIFICATE.contains(column)
        ? sameVersion && row.get("gap_bound") != null
        : row.has(column) && (sameVersion || row.get(column) != null);
  }

  /** Nothing before this has loaded or run any of a user's code. */
  private RunConfig withCode(RunConfig config, Folder folder) throws IOException {
    if (!allowCode) {
      throw new BadInputException(
          config.code().stream()
              .map(
                  code ->
                      code.script() == null
                          ? "the class " + code.name()
                          : "the script specs/"
                              + KeptCode.keptName(code)
                              + ", with any modules beside it")
              .collect(
                  joining(
                      " and ",
                      "replaying this run would execute ",
                      ". If you trust that code, add --allow-code.")));
    }
    for (UserCode code : config.code()) {
      try {
        code.userClass().ifPresent(UserClass::requirePresent);
      } catch (UserCodeException e) {
        String jar = SavedFiles.location(folder, KeptCode.keptName(code));
        throw new BadInputException(
            e.getMessage() + (jar == null ? "" : ". The folder keeps that version: --jars " + jar),
            e);
      }
    }
    PythonSettings.applyHere();
    Family family = config.family();
    if (family instanceof UserFamily own && own.isScript()) {
      family = own.with(restore(own.source(), folder));
    }
    SolverConfig solver = config.settings();
    if (solver.find(SCRIPT) != null) {
      solver = solver.with(SCRIPT, restore(solver.code().orElseThrow(), folder));
    }
    return new RunConfig(family, config.seed(), solver);
  }

  /** The folder's copy is the one that the refusal names, and so the one that was trusted. */
  private static Script restore(UserCode code, Folder folder) {
    Script script =
        KeptCode.restore(
            code,
            name -> {
              try {
                return SavedFiles.read(folder, name);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    Interpreters.require(script.language());
    return script;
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
