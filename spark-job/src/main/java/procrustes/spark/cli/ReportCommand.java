package procrustes.spark.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.spark.analysis.Report;
import procrustes.spark.analysis.ReportContext;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.Census;
import procrustes.spark.store.Folder;
import procrustes.spark.store.Snapshot;

@Command(name = "report", description = "Writes DIR/report.html, one page that works offline.")
final class ReportCommand implements Callable<Integer> {
  private static final String FILE = "report.html";

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The results folder.")
  private String directory;

  @Override
  public Integer call() throws IOException {
    Folder folder = HadoopFiles.folder(directory);
    try (Cluster cluster = new Cluster("report")) {
      Census census =
          Snapshot.read(
              folder,
              snapshot -> {
                Census counted = Census.of(snapshot);
                folder.replace(
                    FILE, Report.html(Results.views(cluster, snapshot), context(counted)));
                return counted;
              });
      Results.warnIfPartial(census, command.commandLine().getErr());
    }
    command.commandLine().getOut().println(directory.replaceFirst("/*$", "/") + FILE);
    return ExitCode.DONE;
  }

  private ReportContext context(Census census) throws IOException {
    String name = directory;
    List<String> specs = new ArrayList<>();
    for (Census.OfSpec of : census.specs()) {
      name = of.spec().name();
      specs.add(of.spec().yaml());
    }
    return new ReportContext(name, specs, census.missing());
  }
}
