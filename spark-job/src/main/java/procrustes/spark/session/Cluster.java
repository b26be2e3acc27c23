package procrustes.spark.session;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Spark, started on first use. A session that was already running is used and left running. */
public final class Cluster implements AutoCloseable {
  private static final String OWNER = "spark.procrustes.owner";

  private final String owner = UUID.randomUUID().toString();
  private final String name;
  private final SparkConf conf;
  private final ExecutorWatch watch = new ExecutorWatch(System.err::println);
  private @Nullable SparkSession session;

  /** Reads spark-submit's settings, and starts nothing. */
  public Cluster(String name) {
    Logging.quieten();
    HadoopFiles.logIn();
    this.name = name;
    conf = new SparkConf();
  }

  /** Returns the session. */
  public SparkSession session() {
    if (session == null) {
      SparkSession.Builder builder = SparkSession.builder().config(OWNER, owner);
      defaults().forEach((key, value) -> builder.config(key, conf.get(key, value)));
      String submitted = conf.get("spark.app.name", "");
      if (submitted.isEmpty() || submitted.startsWith("procrustes.")) {
        builder.appName("procrustes-sweep " + name);
      }
      if (!settings().isLocal()) {
        watch.start(settings().shortage());
      }
      session = builder.getOrCreate();
      watch.follow(context());
      PythonSettings.ship(context());
    }
    return session;
  }

  public JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  public ClusterResources settings() {
    return new ClusterResources(session == null ? conf : context().getConf());
  }

  @Override
  public void close() {
    watch.close();
    if (session != null && context().getConf().get(OWNER, "").equals(owner)) {
      session.stop();
    }
  }

  /** Returns settings that the user's own override. */
  private Map<String, String> defaults() {
    ClusterResources settings = new ClusterResources(conf);
    Map<String, String> defaults = new LinkedHashMap<>();
    defaults.put("spark.master", settings.master());
    defaults.put("spark.ui.showConsoleProgress", "false");
    defaults.put("spark.ui.retainedTasks", "5000");
    defaults.put("spark.sql.session.timeZone", "UTC");
    defaults.put("spark.sql.variable.substitute", "false");
    // Isolation serves sessions that share a server, and fetches generated classes by RPC.
    defaults.put("spark.sql.artifact.isolation.enabled", "false");
    // A snapshot names each file, and Spark would otherwise start a task to look at each.
    defaults.put("spark.sql.sources.parallelPartitionDiscovery.threshold", "100000");
    // As in PySpark, the driver's choice of an interpreter holds for the executors.
    for (String variable : List.of("PYSPARK_PYTHON", "PROCRUSTES_OCTAVE")) {
      String program = System.getenv(variable);
      if (program != null) {
        defaults.put("spark.executorEnv." + variable, program);
      }
    }
    if (settings.isLocal()) {
      defaults.put("spark.driver.host", "127.0.0.1");
      defaults.put("spark.driver.bindAddress", "127.0.0.1");
      // The UI ignores bindAddress and would listen on every interface.
      defaults.put("spark.ui.enabled", "false");
      defaults.put("spark.sql.shuffle.partitions", Integer.toString(2 * settings.slots(0)));
      defaults.put(
          "spark.sql.warehouse.dir",
          Path.of(System.getProperty("java.io.tmpdir"), "procrustes-" + owner).toString());
    }
    return defaults;
  }
}
