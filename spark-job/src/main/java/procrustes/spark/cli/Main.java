package procrustes.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;
import procrustes.internal.run.Build;
import procrustes.spark.cli.console.ExitCode;
import procrustes.spark.cli.console.Failures;
import procrustes.spark.cli.solve.ConsensusCommand;
import procrustes.spark.cli.solve.SolveCommand;
import procrustes.spark.cli.sql.SqlCommand;
import procrustes.spark.cli.sql.SqlInput;

/** The entry point of the job jar. */
@Command(
    name = "procrustes-sweep",
    description = "Solves weighted orthogonal Procrustes problems, and compares solvers on Spark.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      RunCommand.class,
      TuneCommand.class,
      PlanCommand.class,
      StatusCommand.class,
      SqlCommand.class,
      ReportCommand.class,
      ReplayCommand.class,
      ExportCommand.class,
      SolveCommand.class,
      ConsensusCommand.class
    })
public final class Main implements SqlInput.Provider {
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"procrustes-sweep " + Build.version()};
    }
  }

  private final SqlInput input;

  private Main(SqlInput input) {
    this.input = input;
  }

  /** Runs a command. Success returns, since YARN takes any call of exit for a failure. */
  public static void main(String[] arguments) {
    PrintWriter out = writer(FileDescriptor.out);
    PrintWriter err = writer(FileDescriptor.err);
    int code =
        isYarnDriver()
            ? YarnDriver.execute(err, log -> execute(out, log, arguments))
            : execute(SqlInput.standard(), out, err, arguments);
    code = ExitCode.underSupervision(code, System.getProperties(), err);
    if (code != ExitCode.DONE) {
      System.exit(code);
    }
  }

  /** Runs a command that has no standard input, and returns its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    return execute(SqlInput.of(""), out, err, arguments);
  }

  static int execute(SqlInput input, PrintWriter out, PrintWriter err, String... arguments) {
    try {
      int code =
          new CommandLine(new Main(input))
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setParameterExceptionHandler((e, given) -> Failures.usage(e, err))
              .setExecutionExceptionHandler((e, command, parsed) -> Failures.report(e, err))
              .execute(arguments);
      // A full disk must not pass for a result.
      return out.checkError() && code == ExitCode.DONE ? ExitCode.FAILURE : code;
    } catch (Error e) { // Picocli lets these through, and Hadoop throws one on a full disk.
      return Failures.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  @Override
  public SqlInput input() {
    return input;
  }

  private static boolean isYarnDriver() {
    return "yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(new FileOutputStream(descriptor), true, UTF_8);
  }
}
