package procrustes.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import procrustes.BadInputException;
import procrustes.internal.io.TextFiles;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.session.Locations;
import procrustes.spark.store.Census;
import procrustes.spark.store.Folder;
import procrustes.spark.store.Snapshot;

@Command(
    name = "sql",
    description =
        "Runs Spark SQL over the views runs, traces, solutions, summary, profiles and comparisons.")
final class SqlCommand implements Callable<Integer> {
  private static final int MOST_QUERY_BYTES = 1 << 20;

  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "DIR", description = "The results folder.")
  private String directory;

  @Parameters(index = "1", arity = "0..1", paramLabel = "QUERY", description = "One statement.")
  private @Nullable String inline;

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Reads the query from a file.")
  private @Nullable String file;

  @Option(names = "--format", paramLabel = "table|csv|json", description = "Default: table.")
  private Query.Format format = Query.Format.TABLE;

  @Override
  public Integer call() throws IOException {
    Query query = query();
    Folder folder = HadoopFiles.folder(directory);
    // A compaction may make the query start again, so nothing is shown until it has ended.
    Path spool = Files.createTempFile("procrustes-sql", null);
    try (Cluster cluster = new Cluster("sql")) {
      Census census =
          Snapshot.read(
              folder,
              snapshot -> {
                answer(query, cluster, snapshot, spool);
                return Census.of(snapshot);
              });
      try (Reader answer = Files.newBufferedReader(spool, UTF_8)) {
        answer.transferTo(command.commandLine().getOut());
      }
      command.commandLine().getOut().flush();
      Results.warnIfPartial(census, command.commandLine().getErr());
      return ExitCode.DONE;
    } finally {
      Files.delete(spool);
    }
  }

  private Query query() {
    if (inline != null && file == null) {
      return new Query("query", inline);
    }
    if (inline == null && file != null) {
      PrintWriter err = command.commandLine().getErr();
      return new Query(file, TextFiles.read(file, new Locations(), MOST_QUERY_BYTES, err::println));
    }
    throw new BadInputException("sql: give either a QUERY or -f FILE");
  }

  private void answer(Query query, Cluster cluster, Snapshot snapshot, Path spool)
      throws IOException {
    var spark = Results.views(cluster, snapshot);
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(spool, UTF_8))) {
      query.print(spark, format, out);
      if (out.checkError()) {
        throw new IOException("cannot write " + spool);
      }
    }
  }
}
