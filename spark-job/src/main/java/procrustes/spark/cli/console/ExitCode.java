package procrustes.spark.cli.console;

import java.io.PrintWriter;
import java.util.Properties;

/** The exit codes that scripts rely on. */
public final class ExitCode {
  public static final int DONE = 0;
  public static final int FAILURE = 1;
  public static final int BAD_INPUT = 2;

  /** The command ran, but there are error rows, no convergence, or a replay that differs. */
  public static final int UNSATISFACTORY = 3;

  private ExitCode() {}

  /**
   * Returns the code for the process. With {@code --supervise}, a standalone Worker starts the
   * driver again after any code but 0, and would do so for ever where that changes nothing.
   */
  public static int underSupervision(int code, Properties settings, PrintWriter err) {
    if (isFinal(code)
        && Boolean.parseBoolean(settings.getProperty("spark.driver.supervise"))
        && "cluster".equals(settings.getProperty("spark.submit.deployMode"))
        && settings.getProperty("spark.master", "").startsWith("spark://")) {
      err.println(
          "Exit code " + code + " is given as 0, so that --supervise does not repeat the command.");
      return DONE;
    }
    return code;
  }

  /** Tells whether a command failed in a way that another attempt would not mend. */
  public static boolean isFinal(int code) {
    return code == BAD_INPUT || code == UNSATISFACTORY;
  }
}
