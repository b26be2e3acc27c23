package procrustes.spark.launch;

import static procrustes.spark.launch.Command.QUICK_START;
import static procrustes.spark.launch.Loopback.HOST;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * A real Master and two Workers on loopback. Each application gets one executor on each Worker.
 * Each Worker has an address of its own, as Spark starts a speculative copy only on another host.
 */
final class StandaloneCluster implements AutoCloseable {
  private final Path sparkHome;
  private final int port = Loopback.freePort();
  private final int webPort = Loopback.freePort();
  private final List<Command.Running> daemons = new ArrayList<>();

  StandaloneCluster(Path sparkHome) throws IOException {
    this.sparkHome = sparkHome;
  }

  void start() throws Exception {
    startDaemon("master.Master", HOST, "--port", port, "--webui-port", webPort);
    await("the Master", () -> state() != null);
    for (int worker = 1; worker <= 2; worker++) {
      // The second core is for a driver in cluster deploy mode.
      startDaemon(
          "worker.Worker",
          "127.0.0." + (1 + worker),
          "--cores",
          2,
          "--memory",
          "2g",
          "--webui-port",
          0,
          "--work-dir",
          "worker-" + worker,
          url());
    }
    await("two Workers", () -> state().get("aliveworkers").getAsInt() == 2);
  }

  String url() {
    return "spark://" + HOST + ":" + port;
  }

  /** Returns submit.sh aimed at this cluster. */
  Command launcher(Path folder) throws Exception {
    return aim(Command.in(folder, Installation.get().launcher()));
  }

  /** Returns plain spark-submit aimed at this cluster, without the jar and its arguments. */
  Command sparkSubmit(Path folder) {
    return aim(Command.in(folder, sparkHome.resolve("bin/spark-submit")));
  }

  /** Returns how the latest driver in cluster deploy mode ended, as the Master reports it. */
  String lastDriverState() throws IOException {
    List<JsonElement> drivers = state().getAsJsonArray("completeddrivers").asList();
    return drivers.get(drivers.size() - 1).getAsJsonObject().get("state").getAsString();
  }

  /** Returns what the drivers in cluster deploy mode wrote on their Workers. */
  String driverLogs() throws Exception {
    return Command.in(sparkHome, "sh", "-c", "tail -n 60 worker-*/driver-*/std*").run().out();
  }

  /** Returns the executors, which in client deploy mode are all that the Workers have started. */
  List<ProcessHandle> executors() {
    return daemons.stream().flatMap(daemon -> daemon.process().children()).toList();
  }

  /** Returns spark-submit with no word on cores, so that each executor gets all of its Worker's. */
  Command sparkSubmitOnWholeWorkers(Path folder) {
    return connect(Command.in(folder, sparkHome.resolve("bin/spark-submit")));
  }

  private Command aim(Command submission) {
    return connect(submission).with("--executor-cores", 1, "--total-executor-cores", 2);
  }

  private Command connect(Command submission) {
    return submission
        .environment("SPARK_HOME", sparkHome)
        .environment("SPARK_LOCAL_IP", HOST)
        .environment("SPARK_LOCAL_HOSTNAME", HOST)
        .environment("SPARK_SUBMIT_OPTS", QUICK_START)
        .with("--master", url());
  }

  private void startDaemon(String name, String host, Object... arguments) throws IOException {
    Path options = Path.of("src/test/resources/spark-jvm.options").toAbsolutePath();
    daemons.add(
        Command.in(sparkHome, Command.jdkTool("java"), "@" + options, QUICK_START)
            .with("-Xmx512m", "-Dspark.master.rest.enabled=false", "-cp", "jars/*")
            .with("org.apache.spark.deploy." + name, "--host", host)
            .with(arguments)
            .environment("SPARK_HOME", sparkHome)
            .environment("SPARK_SCALA_VERSION", "2.13")
            .environment("SPARK_LOCAL_IP", host)
            .environment("SPARK_LOCAL_HOSTNAME", host)
            .environment("SPARK_LOCAL_DIRS", sparkHome.resolve("scratch"))
            .start());
  }

  private JsonObject state() throws IOException {
    URI page = URI.create("http://" + HOST + ":" + webPort + "/json/");
    try (InputStream in = page.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return JsonParser.parseString(new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .getAsJsonObject();
    }
  }

  /** Waits until the condition holds. An exception counts as not yet. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + 300_000_000_000L;
    Exception latest = null;
    while (System.nanoTime() < deadline && daemons.stream().allMatch(d -> d.process().isAlive())) {
      try {
        if (condition.call()) {
          return;
        }
      } catch (IOException | RuntimeException notYet) {
        latest = notYet;
      }
      Thread.sleep(100);
    }
    StringBuilder message = new StringBuilder("Gave up waiting for " + what);
    for (Command.Running daemon : daemons) {
      message.append('\n').append(daemon.errors());
    }
    throw new AssertionError(message.toString(), latest);
  }

  @Override
  public void close() throws IOException {
    for (Command.Running daemon : daemons) {
      daemon.close();
    }
  }
}
