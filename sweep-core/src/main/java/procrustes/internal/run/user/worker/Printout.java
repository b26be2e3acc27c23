package procrustes.internal.run.user.worker;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Takes all that an interpreter prints, so that it never blocks, and remembers the end of it. */
final class Printout {
  private static final int KEPT = 400;
  private static final long LAST_WORDS_MILLIS = 1000;

  private final StringBuilder tail = new StringBuilder();
  private final Thread reader;

  Printout(InputStream stream, Consumer<String> echo) {
    reader = new Thread(() -> drain(stream, echo), "script-output");
    reader.setDaemon(true);
    reader.start();
  }

  /** Forgets what earlier runs have printed. */
  synchronized void clear() {
    tail.setLength(0);
  }

  /** The last line of an interpreter that has ended, or nothing. */
  String lastLine() throws InterruptedException {
    reader.join(LAST_WORDS_MILLIS);
    synchronized (this) {
      String text = tail.toString().strip();
      return text.substring(text.lastIndexOf('\n') + 1).replaceAll("\\p{Cntrl}", " ").strip();
    }
  }

  private void drain(InputStream stream, Consumer<String> echo) {
    char[] buffer = new char[1 << 13];
    try (Reader text = new InputStreamReader(stream, StandardCharsets.UTF_8)) {
      for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
        String printed = new String(buffer, 0, count);
        keep(printed);
        echo.accept(printed);
      }
    } catch (IOException e) {
      // The stream is closed when the interpreter ends, and there is no more to read.
    }
  }

  private synchronized void keep(String printed) {
    tail.append(printed);
    tail.delete(0, Math.max(0, tail.length() - KEPT));
  }
}
