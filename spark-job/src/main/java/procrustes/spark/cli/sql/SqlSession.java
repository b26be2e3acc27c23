package procrustes.spark.cli.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.folder.History;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.SparkTables;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Table;
import procrustes.spark.store.read.Census;
import procrustes.spark.store.read.Snapshot;

/** Answers queries about one folder in one Spark session, each from what is committed by then. */
public final class SqlSession implements AutoCloseable {
  private final Folder folder;
  private final Query.Format format;
  private final Cluster cluster = new Cluster("sql");
  private @Nullable Shown shown;

  /** The files that Spark's tables now stand for, and the count of their runs. */
  private record Shown(List<String> files, Census census) {}

  public SqlSession(Folder folder, Query.Format format) {
    this.folder = folder;
    this.format = format;
  }

  /** Starts Spark ahead of the first query. */
  void start() throws IOException {
    Snapshot.read(folder, this::show);
  }

  public void answer(Query query, PrintWriter out, PrintWriter err) throws IOException {
    // A compaction may make the query start again, so nothing is printed until it has ended.
    Path spool = Files.createTempFile("procrustes-sql", null);
    try {
      Census census =
          Snapshot.read(
              folder,
              snapshot -> {
                Census counted = show(snapshot);
                write(query, counted.history(), spool);
                return counted;
              });
      try (Reader answer = Files.newBufferedReader(spool, UTF_8)) {
        answer.transferTo(out);
      }
      out.flush();
      Results.warnIfPartial(census, err);
    } finally {
      Files.delete(spool);
    }
  }

  /** Stops the query that is running. Any thread may call this, once the session has started. */
  void cancel() {
    cluster.context().cancelAllJobs();
  }

  @Override
  public void close() {
    cluster.close();
  }

  private Census show(Snapshot snapshot) throws IOException {
    List<String> files =
        Arrays.stream(Table.values())
            .flatMap(table -> snapshot.files(table).stream())
            .map(Object::toString)
            .toList();
    if (shown == null || !shown.files().equals(files)) {
      shown = null;
      SparkTables.register(cluster.session(), snapshot);
      shown = new Shown(files, Census.of(snapshot));
    }
    return shown.census();
  }

  private void write(Query query, History history, Path spool) throws IOException {
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(spool, UTF_8))) {
      query.print(cluster.session(), history, format, out);
      if (out.checkError()) {
        throw new IOException("cannot write " + spool + ": its disk may be full");
      }
    }
  }
}
