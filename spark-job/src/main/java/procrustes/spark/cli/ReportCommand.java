package procrustes.spark.cli;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.BadInputException;
import procrustes.internal.stats.Exclusion;
import procrustes.internal.stats.Verdict;
import procrustes.spark.report.Report;
import procrustes.spark.report.ReportContext;
import procrustes.spark.report.ResultTables;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.Census;
import procrustes.spark.store.Folder;
import procrustes.spark.store.Races;
import procrustes.spark.store.Snapshot;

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
    requireWritable(target, page);

    Made made =
        Snapshot.read(
            folder,
            snapshot -> {
              Census census = Census.of(snapshot);
              return new Made(
                  Report.of(ResultTables.of(snapshot), context(snapshot, census)), census);
            });
    target.replace(page.substring(name), made.report.html());
    Results.warnIfPartial(made.census, command.commandLine().getErr());
    PrintWriter printed = command.commandLine().getOut();
    printed.println(json ? json(made, page) : page);
    return ExitCode.DONE;
  }

  @SuppressWarnings("UnusedException") // Only a failure's root cause is printed.
  private static void requireWritable(Folder target, String page) throws IOException {
    try {
      target.requireWritable();
    } catch (IOException e) {
      throw new IOException(
          "cannot write " + page + "; give --out FILE to write it elsewhere: " + e.getMessage());
    }
  }

  private ReportContext context(Snapshot snapshot, Census census) throws IOException {
    String name = directory;
    List<String> specs = new ArrayList<>();
    for (Census.OfSpec of : census.specs()) {
      name = of.spec().name();
      specs.add(of.spec().yaml());
    }
    return new ReportContext(name, specs, census.missing(), Races.last(snapshot));
  }

  private static String json(Made made, String page) {
    Verdict verdict = made.report.verdict();
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    object.put("leader", verdict.leader().orElse(null));
    object.put("significant", verdict.significant());
    object.put("reason", (verdict.headline() + " " + String.join(" ", verdict.reasons())).strip());
    object.put("not_compared", verdict.notCompared().stream().map(Exclusion::solver).toList());
    object.put("measure", verdict.ranking().measure().label());
    object.put("warnings", verdict.warnings());
    object.put("missing_runs", made.census.missing());
    object.put("report", page);
    return new GsonBuilder().serializeNulls().disableHtmlEscaping().create().toJson(object);
  }
}
