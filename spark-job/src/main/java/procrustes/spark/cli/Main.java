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

/** The entry point of the job jar. */
@Command(
    name = "procrustes-sweep",
    description = "Solves weighted orthogonal Procrustes problems, and compares solvers on Spark.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      RunCommand.class,
      PlanCommand.class,
      StatusCommand.class,
      SqlCommand.class,
      ReportCommand.class,
      ReplayCommand.class,
      ExportCommand.class,
      SolveCommand.class
    })
public final class Main {
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"procrustes-sweep " + Build.version()};
    }
  }

  private Main() {}

  /** Runs a command. Success returns, since YARN takes any call of exit for a failure. */
  public static void main(String[] arguments) {
    int code = execute(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments);
    if (code != ExitCode.DONE) {
      System.exit(code);
    }
  }

  /** Runs a command and returns its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      int code =
          new CommandLine(new Main())
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setParameterExceptionHandler((e, given) -> Failures.usage(e, err))
              .setExecutionExceptionHandler((e, command, parsed) -> Failures.report(e, err))
              .execute(arguments);
      // A full disk must not pass for a result.
      return out.checkError() && code == ExitCode.DONE ? ExitCode.FAILURE : code;
    } catch (NoClassDefFoundError | OutOfMemoryError e) {
      return Failures.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(new FileOutputStream(descriptor), true, UTF_8);
  }
}
