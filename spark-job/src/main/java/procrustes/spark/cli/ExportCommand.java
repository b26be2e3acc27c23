package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.BadInputException;
import procrustes.internal.io.MatrixFiles;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.Census;
import procrustes.spark.store.RunState;
import procrustes.spark.store.Snapshot;
import procrustes.spark.store.StoredRow;

@Command(name = "export", description = "Writes a stored X: by default, that of the best run.")
final class ExportCommand implements Callable<Integer> {
  private static final int MOST_CHOICES = 30;
  private static final String HOW_TO_RECORD =
      "; put `record: {solutions: true}` in the spec and run it again";
  private static final List<String> SHOWN =
      List.of("run_id", "family", "dataset", "structure", "m", "n", "seed", "status", "objective");
  private static final List<String> COLUMNS =
      Stream.concat(SHOWN.stream(), Stream.of("problem_id", "instance_id", "solution_recorded"))
          .toList();

  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "DIR", description = "The results folder.")
  private String directory;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "RUN_ID",
      description = "A run_id, or its first digits. Default: the run with the lowest objective.")
  private @Nullable String runId;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "A local file, whose extension gives the format.")
  private Path file = Path.of("");

  @Override
  public Integer call() throws IOException {
    MatrixFiles.checkWritable(file);
    StoredRow exported = Snapshot.read(HadoopFiles.folder(directory), this::export);
    command.commandLine().getOut().println(table(List.of(exported)));
    command.commandLine().getErr().println("Wrote " + file);
    return ExitCode.DONE;
  }

  private StoredRow export(Snapshot snapshot) throws IOException {
    StoredRow row = runId == null ? best(snapshot) : RunLookup.row(snapshot, runId, COLUMNS);
    if (RunState.of(row).failed()) {
      throw new BadInputException("run " + row.runId() + " failed, so it has no X");
    }
    if (!RunState.of(row).solution()) {
      throw new BadInputException(
          (runId == null ? "the best run, " + row.runId() + "," : "run " + row.runId())
              + " has no stored X"
              + HOW_TO_RECORD);
    }
    MatrixFiles.write(file, snapshot.solution(row));
    if (runId == null) {
      Results.warnIfPartial(Census.of(snapshot), command.commandLine().getErr());
    }
    return row;
  }

  private StoredRow best(Snapshot snapshot) throws IOException {
    Comparator<StoredRow> order =
        Comparator.<StoredRow>comparingDouble(row -> row.number("objective", Double.MAX_VALUE))
            .thenComparing(row -> !RunState.of(row).solution())
            .thenComparing(StoredRow::runId);
    Map<String, StoredRow> best = new TreeMap<>();
    snapshot.forEachRun(
        COLUMNS,
        row -> {
          if (!RunState.of(row).failed()) {
            best.merge(problem(row), row, BinaryOperator.minBy(order));
          }
        });
    if (best.isEmpty()) {
      throw new BadInputException(directory + ": no run has finished");
    }
    if (best.size() > 1) {
      throw new BadInputException(
          directory
              + ": holds "
              + best.size()
              + " problems; which X do you want? Give a RUN_ID, such as the best of one problem:\n"
              + table(best.values().stream().limit(MOST_CHOICES).toList()));
    }
    return best.values().iterator().next();
  }

  /** In these families the seed picks only the start; in the others it also picks the matrices. */
  private static String problem(StoredRow row) {
    boolean fixed = List.of("files", "laplacian").contains(String.valueOf(row.get("family")));
    return String.valueOf(row.get(fixed ? "problem_id" : "instance_id"));
  }

  private static String table(List<StoredRow> rows) {
    TextTable table = new TextTable(SHOWN.toArray(String[]::new));
    rows.forEach(row -> table.add(SHOWN.stream().map(row::get).toArray()));
    StringWriter text = new StringWriter();
    table.print(new PrintWriter(text));
    return text.toString().stripTrailing();
  }
}
