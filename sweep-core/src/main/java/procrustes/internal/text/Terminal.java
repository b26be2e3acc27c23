package procrustes.internal.text;

import java.io.Console;

/** Tells a person at a terminal from a pipe. */
public final class Terminal {
  private Terminal() {}

  /** Whether standard input and standard output are both a terminal. */
  @SuppressWarnings("SystemConsoleNull")
  public static boolean isPresent() {
    Console console = System.console();
    try {
      // JDK 22 to 24 give a console to a pipe too, and came with a method that tells.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJdk) {
      return true;
    }
  }
}
