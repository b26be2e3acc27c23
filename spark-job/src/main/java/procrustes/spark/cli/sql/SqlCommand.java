package procrustes.spark.cli.sql;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;
import procrustes.BadInputException;
import procrustes.internal.io.TextFiles;
import procrustes.spark.cli.console.ExitCode;
import procrustes.spark.cli.console.Failures;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.session.Locations;

/** The command {@code sql}. */
@Command(
    name = "sql",
    description = {
      "Runs Spark SQL over the tables runs, traces, solutions and bounds, and the views verdict, summary,"
          + " profiles, comparisons, minima, accuracy_profiles and data_profiles.",
      "With no query, opens a prompt, or runs the statements on standard input."
    })
public final class SqlCommand implements Callable<Integer> {
  private static final int MOST_QUERY_BYTES = 1 << 20;

  @Spec private CommandSpec command;
  @ParentCommand private SqlInput.Provider main;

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
    if (inline != null && file != null) {
      throw new BadInputException("sql: give either a QUERY or -f FILE, not both");
    }
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    try (SqlSession session = new SqlSession(HadoopFiles.folder(directory), format)) {
      if (inline != null) {
        session.answer(new Query("query", inline), out, err);
      } else if (file != null) {
        String text = TextFiles.read(file, new Locations(), MOST_QUERY_BYTES, err::println);
        session.answer(new Query(file, text), out, err);
      } else if (main.input().isTerminal()) {
        new SqlPrompt(session).converse();
      } else {
        return answerEach(main.input().lines(), session, out, err);
      }
      return ExitCode.DONE;
    }
  }

  /** Answers each statement as it arrives, so that a program can hold a conversation. */
  private static int answerEach(
      BufferedReader lines, SqlSession session, PrintWriter out, PrintWriter err)
      throws IOException {
    int code = ExitCode.DONE;
    int count = 0;
    String rest = "";
    for (boolean ended = false; !ended; ) {
      String line = lines.readLine();
      ended = line == null;
      SqlStatements statements = SqlStatements.split(ended ? rest : rest + line + "\n");
      rest = statements.rest();
      List<String> due = new ArrayList<>(statements.complete());
      if (ended && !rest.isEmpty()) {
        due.add(rest);
      }
      for (String statement : due) {
        count++;
        try {
          session.answer(new Query("statement " + count, statement), out, err);
        } catch (BadInputException mistake) {
          code = Failures.report(mistake, err);
          err.flush();
        }
      }
    }
    if (count == 0) {
      throw new BadInputException(
          "sql: give either a QUERY or -f FILE, or statements on standard input");
    }
    return code;
  }
}
