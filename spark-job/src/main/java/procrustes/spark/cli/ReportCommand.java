package procrustes.spark.cli;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.BadInputException;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.folder.Question;
import procrustes.internal.stats.rank.Exclusion;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.verdict.Verdict;
import procrustes.spark.cli.console.ExitCode;
import procrustes.spark.cli.sql.Results;
import procrustes.spark.report.Report;
import procrustes.spark.report.ReportContext;
import procrustes.spark.report.ResultTables;
import procrustes.spark.report.ViewAddress;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.SmallFiles;
import procrustes.spark.store.read.Census;
import procrustes.spark.store.read.Snapshot;
import procrustes.spark.store.read.StoredHistory;

@Command(name = "report", description = "Writes DIR/report.html, one page that works offline.")
final class ReportCommand implements Callable<Integer> {
  private static final String FILE = "report.html";

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The results folder.")
  private String directory;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the page here instead: a path or a Hadoop URI.")
  private @Nullable String out;

  @Option(names = "--json", description = "Print the verdict as one JSON object.")
  private boolean json;

  @Option(
      names = "--solvers",
      paramLabel = "A,B",
      description = "Judge and draw only these solvers, by name or by a part of the label.")
  private List<String> solvers = new ArrayList<>();

  @Option(
      names = "--all-versions",
      description = "Include superseded versions of a script or class.")
  private boolean allVersions;

  @Option(
      names = "--measure",
      paramLabel = "work|seconds",
      description = "The cost that the verdict and the files use.")
  private TuneCommand.@Nullable Cost measure;

  @Option(
      names = "--figures",
      paramLabel = "OUT",
      description =
          "Also write each chart to this folder as PDF, SVG and CSV, and each table as LaTeX and CSV.")
  private @Nullable String figures;

  @Option(
      names = "--view",
      paramLabel = "ADDRESS",
      description =
          "What --figures shows: the page's address, or its part after #, such as 'seed=3&show=excess'.")
  private @Nullable String view;

  private record Made(Report report, Census census) {}

  @Override
  public Integer call() throws IOException {
    Folder folder = HadoopFiles.folder(directory);
    Snapshot.requireReadable(folder);
    String page = out == null ? directory.replaceFirst("/*$", "/") + FILE : out;
    int name = page.lastIndexOf('/') + 1;
    Folder target = HadoopFiles.folder(name == 0 ? "." : page.substring(0, name));
    if (name == page.length() || HadoopFiles.folder(page).isDirectory()) {
      throw new BadInputException(page + ": is a folder; give --out a file, such as " + FILE);
    }
    requireWritable(target, page + "; give --out FILE to write it elsewhere");
    Folder saved = figureFolder();

    Made made =
        Snapshot.read(
            folder,
            snapshot -> {
              Census census = Census.of(snapshot);
              ReportContext context = context(folder, census);
              Report report = Report.of(ResultTables.of(snapshot), context, figures != null);
              return new Made(report, census);
            });
    if (saved != null) {
      made.report.writeFigures(
          ViewAddress.of(view == null ? "" : view),
          (file, content) -> SmallFiles.write(saved, Folder.child(saved.root(), file), content));
    }
    target.replace(page.substring(name), made.report.html());
    Results.warnIfPartial(made.census, command.commandLine().getErr());
    if (!solvers.isEmpty() && !json) {
      command.commandLine().getErr().println("This report is on a selection of the solvers.");
    }
    PrintWriter printed = command.commandLine().getOut();
    printed.println(json ? json(made, page) : page);
    return ExitCode.DONE;
  }

  private @Nullable Folder figureFolder() throws IOException {
    if (figures == null) {
      if (view != null) {
        throw new BadInputException("--view chooses what --figures shows; give --figures OUT too");
      }
      return null;
    }
    Folder folder = HadoopFiles.folder(figures);
    if (folder.exists(folder.root()) && !folder.isDirectory()) {
      throw new BadInputException(figures + ": is a file; give --figures a folder");
    }
    requireWritable(folder, "the figures to " + figures);
    return folder;
  }

  @SuppressWarnings("UnusedException") // Only a failure's root cause is printed.
  private static void requireWritable(Folder target, String what) throws IOException {
    try {
      target.requireWritable();
    } catch (IOException e) {
      throw new IOException("cannot write " + what + ": " + e.getMessage());
    }
  }

  private ReportContext context(Folder folder, Census census) throws IOException {
    String name = directory;
    List<String> specs = new ArrayList<>();
    for (Census.OfSpec of : census.specs()) {
      name = of.spec().name();
      specs.add(of.spec().yaml());
    }
    History history = StoredHistory.read(folder);
    long missing = StoredHistory.missingRuns(history, census);
    Question question =
        new Question(
            picked(history), allVersions, measure == null ? null : Measure.valueOf(measure.name()));
    return new ReportContext(name, specs, missing, history, question);
  }

  /** Splits at commas, unless the whole is a solver's name or label. */
  private List<String> picked(History history) {
    Set<String> whole = new HashSet<>(history.names().values());
    history.specs().forEach(grid -> whole.addAll(grid.solvers()));
    return solvers.stream()
        .flatMap(text -> whole.contains(text) ? Stream.of(text) : Stream.of(text.split(",", -1)))
        .toList();
  }

  private static String json(Made made, String page) {
    Verdict verdict = made.report.verdict();
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put("leader", verdict.leader().orElse(null));
    object.put("significant", verdict.significant());
    object.put("reason", verdict.reason());
    object.put("ranking", verdict.rankedNames());
    object.put("not_compared", verdict.notCompared().stream().map(Exclusion::solver).toList());
    object.put("measure", verdict.ranking().measure().label());
    object.put("warnings", verdict.warnings());
    object.put("missing_runs", made.census.lacking());
    object.put("report", page);
    return new GsonBuilder().serializeNulls().disableHtmlEscaping().create().toJson(object);
  }
}
