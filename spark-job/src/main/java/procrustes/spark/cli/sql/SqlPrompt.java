package procrustes.spark.cli.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.exec.ExecTerminalProvider;
import org.jline.terminal.spi.SystemStream;
import procrustes.spark.cli.console.Failures;

/** Reads statements from a terminal, with editing and history, until the person leaves. */
final class SqlPrompt {
  private static final String FAREWELL = "(?i)\\s*(quit|exit|\\\\q)\\s*;?\\s*";
  private static final long CANCEL_MILLISECONDS = 100;

  private final SqlSession session;
  private volatile boolean stopping;

  SqlPrompt(SqlSession session) {
    this.session = session;
  }

  void converse() throws IOException {
    session.start();
    try (Terminal terminal = openTerminal()) {
      terminal.handle(Terminal.Signal.INT, signal -> stopping = true);
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .parser(SqlPrompt::requireSemicolon)
              .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  -> ")
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .option(LineReader.Option.INSERT_TAB, true)
              .build();
      PrintWriter screen = terminal.writer();
      screen.println("End each statement with a semicolon. SHOW VIEWS; lists the views.");
      screen.println("Ctrl-C stops a query, and Ctrl-D leaves.");
      for (String text = read(reader); !text.matches(FAREWELL); text = read(reader)) {
        answer(text, screen);
      }
    }
  }

  /** JLine would look its provider up by a name that the relocation in our jar has changed. */
  private static Terminal openTerminal() throws IOException {
    String type = Objects.requireNonNullElse(System.getenv("TERM"), Terminal.TYPE_DUMB);
    return new ExecTerminalProvider()
        .sysTerminal(
            "sql",
            type,
            /* ansiPassThrough= */ false,
            UTF_8,
            /* nativeSignals= */ true,
            Terminal.SignalHandler.SIG_DFL,
            /* paused= */ false,
            SystemStream.Output);
  }

  /** Has Enter start another line of the same entry, until the last statement is ended. */
  private static ParsedLine requireSemicolon(String text, int cursor, Parser.ParseContext context) {
    if (context == Parser.ParseContext.ACCEPT_LINE
        && !text.matches(FAREWELL)
        && !SqlStatements.split(text).rest().isEmpty()) {
      throw new EOFError(-1, cursor, "no semicolon yet");
    }
    return new DefaultParser().parse(text, cursor, Parser.ParseContext.COMPLETE);
  }

  private static String read(LineReader reader) {
    try {
      return reader.readLine("sql> ");
    } catch (UserInterruptException lineDiscarded) {
      return "";
    } catch (EndOfFileException left) {
      return "quit";
    }
  }

  private void answer(String text, PrintWriter screen) {
    stopping = false;
    // A query may start its job after Ctrl-C was pressed, so the request is repeated.
    Timer canceller = new Timer("cancel", true);
    canceller.schedule(new Cancellation(), 0, CANCEL_MILLISECONDS);
    try {
      for (String statement : SqlStatements.split(text).complete()) {
        if (!stopping) {
          session.answer(new Query("query", statement), screen, screen);
        }
      }
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      if (!stopping) {
        Failures.report(e, screen);
      }
    } finally {
      canceller.cancel();
    }
    if (stopping) {
      screen.println("Stopped.");
    }
    screen.flush();
  }

  private final class Cancellation extends TimerTask {
    @Override
    public void run() {
      if (stopping) {
        session.cancel();
      }
    }
  }
}
