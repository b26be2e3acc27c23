package procrustes.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
import procrustes.internal.text.Units;
import procrustes.spark.cli.console.ExitCode;
import procrustes.spark.cli.console.TextTable;
import procrustes.spark.driver.RecordedTimes;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.session.Locations;
import procrustes.spark.store.RunState;
import procrustes.spark.store.StoredSpec;
import procrustes.spark.store.read.Census;
import procrustes.spark.store.read.Snapshot;

@Command(name = "status", description = "Counts the runs that are done, missing and failed.")
final class StatusCommand implements Callable<Integer> {
  private static final int MOST_MESSAGES = 10;

  private record Description(String text, List<String> warnings) {}

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The results folder.")
  private String directory;

  @Option(
      names = "--cores",
      paramLabel = "N",
      converter = Cores.class,
      description = "Also simulate each spec on N cores, with the recorded run times.")
  private @Nullable Integer cores;

  @Override
  public Integer call() throws IOException {
    Description description = Snapshot.read(HadoopFiles.folder(directory), this::describe);
    command.commandLine().getOut().print(description.text());
    command.commandLine().getOut().flush();
    description.warnings().forEach(command.commandLine().getErr()::println);
    return ExitCode.DONE;
  }

  private Description describe(Snapshot snapshot) throws IOException {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    Census census = Census.of(snapshot);
    out.println(
        directory
            + ": "
            + census.done()
            + " done, "
            + census.missing()
            + " missing, "
            + census.failed()
            + " failed"
            + (census.lacking() > 0 ? " (partial)" : ""));
    if (census.missing() > census.lacking()) {
      out.println(
          "A finished race did without "
              + Units.count(census.missing() - census.lacking(), "missing run"));
    }
    if (census.capped() > 0) {
      out.println("Not counted: " + Units.count(census.capped(), "run") + " that tune cut short");
    }
    TextTable specs = new TextTable("spec", "name", "done", "missing", "failed");
    for (Census.OfSpec of : census.specs()) {
      specs.add(of.spec().fileName(), of.spec().name(), of.done(), of.missing(), of.failed());
    }
    out.println();
    specs.print(out);
    if (census.failed() > 0) {
      out.println();
      commonestMessages(snapshot).print(out);
    }
    if (cores != null) {
      out.println();
      for (Census.OfSpec of : census.specs()) {
        simulate(snapshot, of.spec(), cores, out);
      }
    }
    return new Description(text.toString(), census.warnings());
  }

  private static TextTable commonestMessages(Snapshot snapshot) throws IOException {
    Map<String, Long> counts = new TreeMap<>();
    snapshot.forEachRun(
        List.of("status", "message", "work_cap"),
        row -> {
          if (RunState.of(row).failed() && !row.isCapped()) {
            counts.merge(String.valueOf(row.get("message")), 1L, Long::sum);
          }
        });
    TextTable table = new TextTable("failed", "message");
    counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(MOST_MESSAGES)
        .forEach(message -> table.add(message.getValue(), message.getKey()));
    return table;
  }

  private static void simulate(Snapshot snapshot, StoredSpec spec, int cores, PrintWriter out)
      throws IOException {
    Sweep sweep = SpecReader.read(spec.location(), Locations.forResolvedSpec(), notice -> {});
    out.println(
        "Simulated from the recorded times of "
            + spec.fileName()
            + ": "
            + Cores.describe(RecordedTimes.simulate(snapshot, sweep, cores)));
  }
}
