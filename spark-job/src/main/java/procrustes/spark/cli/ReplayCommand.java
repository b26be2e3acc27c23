package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.Status;
import procrustes.internal.run.Column;
import procrustes.internal.run.Columns;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.Folder;
import procrustes.spark.store.Snapshot;
import procrustes.spark.store.StoredRow;

@Command(
    name = "replay",
    description =
        "Runs one configuration again, and compares the outcome with its row bit for bit.")
final class ReplayCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "DIR", description = "The results folder.")
  private String directory;

  @Parameters(index = "1", paramLabel = "RUN_ID", description = "A run_id, or its first digits.")
  private String runId;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = command.commandLine().getOut();
    Folder folder = HadoopFiles.folder(directory);
    List<String> columns = Columns.RUNS.stream().map(Column::name).toList();
    StoredRow row = Snapshot.read(folder, snapshot -> RunLookup.row(snapshot, runId, columns));
    RunConfig config = Snapshot.read(folder, snapshot -> RunLookup.config(snapshot, row.runId()));
    command.commandLine().getErr().println("Replaying " + config.describe());
    RunResult result = new Runner(new Recording(false, false), "", () -> false).run(config);

    TextTable table = new TextTable("column", "stored", "replayed", "same");
    List<String> differing = new ArrayList<>();
    for (Column<RunResult> column : Columns.RUNS) {
      if (column.role() == Column.Role.OUTCOME && row.has(column.name())) {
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
