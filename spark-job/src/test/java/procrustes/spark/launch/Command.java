package procrustes.spark.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program started as from a user's shell, without the Spark settings of the test's own JVM. */
final class Command {
  /** The root of the checkout under test. */
  static final Path CHECKOUT = Path.of("").toAbsolutePath().getParent();

  /** Saves much of the start-up time of a JVM that does no numeric work. */
  static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private final ProcessBuilder builder;

  private Command(Path folder) {
    builder = new ProcessBuilder().directory(folder.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(SPARK|HADOOP|YARN|LOG4J|AWS)_.*"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // Making the cache takes longer than a few commands can repay. StartupCacheIT has it on.
    builder.environment().put("PROCRUSTES_STARTUP_CACHE", "off");
    builder.environment().merge("MAVEN_OPTS", QUICK_START, (own, quick) -> own + " " + quick);
  }

  static Command in(Path folder, Object... words) {
    return new Command(folder).with(words);
  }

  /** Returns a tool of the JDK that runs the tests. */
  static Path jdkTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name);
  }

  Command with(Object... words) {
    for (Object word : words) {
      builder.command().add(word.toString());
    }
    return this;
  }

  Command environment(String name, Object value) {
    builder.environment().put(name, value.toString());
    return this;
  }

  Running start() throws IOException {
    Path out = Files.createTempFile("procrustes", ".out");
    Path err = Files.createTempFile("procrustes", ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    return new Running(process, out, err);
  }

  Result run() throws Exception {
    try (Running running = start()) {
      return running.await();
    }
  }

  Result succeed() throws Exception {
    return run().assertExit(0);
  }

  /** A started program. Closing it ends the program and whatever that started. */
  record Running(Process process, Path out, Path err) implements AutoCloseable {
    Result await() throws Exception {
      if (!process.waitFor(15, TimeUnit.MINUTES)) {
        throw new AssertionError("The program hangs:\n" + errors());
      }
      return new Result(process.exitValue(), read(out), errors());
    }

    String errors() throws IOException {
      return read(err);
    }

    private static String read(Path file) throws IOException {
      return new String(Files.readAllBytes(file), UTF_8);
    }

    @Override
    public void close() throws IOException {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      descendants.forEach(ProcessHandle::destroyForcibly);
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** What a finished program left. */
  record Result(int exit, String out, String err) {
    Result assertExit(int expected) {
      assertThat(exit).as("exit code after%n%s%n%s", out, err).isEqualTo(expected);
      return this;
    }
  }
}
