package procrustes.internal.io.source;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import procrustes.BadInputException;

/** The file being read, which leads every error and notice about it. */
public record Origin(String name, Consumer<String> notices) {
  private static final int QUOTED_LENGTH = 40;

  public BadInputException error(String cause) {
    return new BadInputException(name + ": " + cause);
  }

  public BadInputException error(long line, String cause) {
    return new BadInputException(at(line) + ": " + cause);
  }

  public BadInputException unreadable(IOException failure) {
    String cause;
    if (failure instanceof NoSuchFileException || failure instanceof FileNotFoundException) {
      cause = "no such file";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (failure instanceof EOFException) {
      cause = "the file is truncated";
    } else if (failure instanceof ZipException) {
      cause = "the compressed data is damaged";
    } else {
      cause = "cannot be read (" + failure.getMessage() + ")";
    }
    return new BadInputException(name + ": " + cause, failure);
  }

  public void notice(String text) {
    notices.accept(name + ": " + text);
  }

  public void notice(long line, String text) {
    notices.accept(at(line) + ": " + text);
  }

  public String at(long line) {
    return name + ":" + line;
  }

  /** Quotes text from a file, cut short and with nothing that would upset a terminal. */
  public static String quote(String text) {
    String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return "'" + shown.replace('\t', ' ').replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?") + "'";
  }

  /** Counts in words: "1 row", "2 rows". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
