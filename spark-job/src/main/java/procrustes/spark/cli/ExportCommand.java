package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.BadInputException;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.run.ColumnNames;
import procrustes.internal.run.FamilyTypes;
import procrustes.internal.run.InstanceFile;
import procrustes.internal.run.RunConfig;
import procrustes.internal.solve.Judge;
import procrustes.spark.cli.console.ExitCode;
import procrustes.spark.cli.console.TextTable;
import procrustes.spark.cli.sql.Results;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.RunState;
import procrustes.spark.store.StoredRow;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.read.Census;
import procrustes.spark.store.read.Snapshot;

@Command(
    name = "export",
    description = "Writes a stored X, by default that of the best run, or else a run's problem.")
final class ExportCommand implements Callable<Integer> {
  private static final int MOST_CHOICES = 30;
  private static final String HOW_TO_RECORD =
      "; put `record: {solutions: true}` in the spec and run it again";
  private static final List<String> SHOWN =
      List.of("run_id", "family", "dataset", "structure", "m", "n", "seed", "status", "objective");
  private static final List<String> COLUMNS =
      Stream.of(
              SHOWN,
              FamilyTypes.labelColumns(),
              RunState.COLUMNS,
              List.of(
                  "problem_id", "instance_id", "feasibility", ColumnNames.FEASIBILITY_TOLERANCE))
          .flatMap(List::stream)
          .toList();

  private record Exported(StoredRow row, Census census) {}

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

  @Option(
      names = "--instance",
      description = "Write the run's A, B, C and X0 to a .mat or .npz file, in place of its X.")
  private boolean instance;

  @Mixin private RunRebuilder rebuilder;

  @Override
  public Integer call() throws IOException {
    if (instance) {
      return exportInstance();
    }
    MatrixFiles.checkWritable(file);
    Exported exported = Snapshot.read(HadoopFiles.folder(directory), this::export);
    PrintWriter err = command.commandLine().getErr();
    if (runId == null) {
      Results.warnIfPartial(exported.census(), err);
    }
    command.commandLine().getOut().println(table(List.of(exported.row())));
    err.println("Wrote " + file);
    return ExitCode.DONE;
  }

  private int exportInstance() throws IOException {
    String prefix = runId;
    if (prefix == null) {
      throw new BadInputException("--instance needs a RUN_ID, to say which problem and seed");
    }
    InstanceFile target = new InstanceFile(file);
    Folder folder = HadoopFiles.folder(directory);
    StoredRow row =
        Snapshot.read(folder, snapshot -> RunLookup.row(snapshot, prefix, RunRebuilder.COLUMNS));
    RunConfig config = rebuilder.config(folder, row);
    Set<String> names = target.write(config.family(), config.seed());
    command
        .commandLine()
        .getErr()
        .printf(
            "Wrote %s of %s, seed %s, to %s%n",
            String.join(", ", names), config.family().describe(), config.seed(), file);
    return ExitCode.DONE;
  }

  private Exported export(Snapshot snapshot) throws IOException {
    StoredRow row = runId == null ? best(snapshot) : RunLookup.row(snapshot, runId, COLUMNS);
    if (RunState.of(row).failed()) {
      throw new BadInputException("run " + row.runId() + " failed, so it has no X");
    }
    Census census = Census.of(snapshot);
    if (!RunState.of(row).solution()) {
      String run = runId == null ? "the best run, " + row.runId() + "," : "run " + row.runId();
      throw row.get("solution_recorded") instanceof Boolean recorded && recorded
          ? RunLookup.refusal(snapshot, run + " has lost its X")
          : new BadInputException(run + " has no stored X" + HOW_TO_RECORD);
    }
    MatrixFiles.write(file, snapshot.solution(row));
    return new Exported(row, census);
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
          if (competes(row)) {
            best.merge(problem(row), row, BinaryOperator.minBy(order));
          }
        });
    if (best.isEmpty()) {
      throw RunLookup.refusal(snapshot, directory + ": no run has finished with a feasible X");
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

  /** Off the manifold, where a user's solver may end, the objective can lie below the minimum. */
  private static boolean competes(StoredRow row) {
    return !RunState.of(row).failed()
        && !row.isCapped()
        && row.number("feasibility", Double.POSITIVE_INFINITY)
            <= row.number(ColumnNames.FEASIBILITY_TOLERANCE, Judge.FEASIBLE);
  }

  /** Objectives can be compared only between runs on the same data. */
  private static String problem(StoredRow row) {
    SeedEffect effect = FamilyTypes.seedEffect(row::get);
    return String.valueOf(row.get(effect == SeedEffect.DATA ? "instance_id" : "problem_id"));
  }

  private static String table(List<StoredRow> rows) {
    Stream<String> keys =
        FamilyTypes.labelColumns().stream()
            .filter(key -> rows.stream().anyMatch(row -> row.get(key) != null));
    List<String> columns = Stream.concat(SHOWN.stream(), keys).distinct().toList();
    TextTable table = new TextTable(columns.toArray(String[]::new));
    rows.forEach(row -> table.add(columns.stream().map(row::get).toArray()));
    StringWriter text = new StringWriter();
    table.print(new PrintWriter(text));
    return text.toString().stripTrailing();
  }
}
