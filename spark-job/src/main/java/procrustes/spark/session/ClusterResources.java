package procrustes.spark.session;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import procrustes.internal.text.HeapLimit;
import procrustes.internal.text.Units;

/** What spark-submit's settings say about the machines, before Spark has started. */
public final class ClusterResources {
  private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\*|[0-9]+)[^]]*])?");

  private final SparkConf conf;

  public ClusterResources(SparkConf conf) {
    this.conf = conf;
  }

  String master() {
    return conf.get("spark.master", "local[*]");
  }

  public boolean isLocal() {
    return LOCAL.matcher(master()).matches();
  }

  /** Returns how many tasks may come to run at once, though few executors have registered yet. */
  public int slots(int registeredCores) {
    if (isLocal()) {
      return perTask(localThreads());
    }
    long executors = conf.getInt("spark.executor.instances", 0);
    if (conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      executors = Math.max(executors, conf.getInt("spark.dynamicAllocation.maxExecutors", 0));
    }
    long requested = Math.max(conf.getInt("spark.cores.max", 0), executors * executorCores());
    return perTask((int) Math.min(100_000, Math.max(registeredCores, requested)));
  }

  /** Tells whether Spark's default parallelism is the number of registered cores. */
  public boolean countsCores() {
    return !conf.contains("spark.default.parallelism");
  }

  /** Returns how many tasks an executor runs at once, at the least. */
  public int executorSlots() {
    return perTask(executorCores());
  }

  /** Returns how many tasks some cores run at once. */
  public int perTask(int cores) {
    return Math.max(1, (int) (cores / conf.getDouble("spark.task.cpus", 1)));
  }

  /** Says what executors are asked for, and why none may come. */
  String shortage() {
    return "Waiting for "
        + master()
        + " to start one with "
        + conf.get("spark.executor.memory", "1g")
        + " of memory and "
        + Units.count(executorCores(), "core")
        + ". Its queue may be full, no node may have that much free (lower --executor-memory or --executor-cores), or its nodes may not reach this driver.";
  }

  /** Returns an executor's heap and slots, given the most cores that one is known to have, or 0. */
  public Memory memory(int knownCores) {
    if (isLocal()) {
      return new Memory(
          HeapLimit.here(), perTask(localThreads()), "fewer threads with --master 'local[N]'");
    }
    return new Memory(
        new HeapLimit(conf.getSizeAsMb("spark.executor.memory", "1g") << 20, "--executor-memory"),
        perTask(Math.max(knownCores, executorCores())),
        "fewer --executor-cores");
  }

  private int executorCores() {
    return conf.getInt("spark.executor.cores", 1);
  }

  private int localThreads() {
    Matcher local = LOCAL.matcher(master());
    String threads = local.matches() ? local.group(1) : null;
    if (threads == null) {
      return 1;
    }
    return threads.equals("*")
        ? Runtime.getRuntime().availableProcessors()
        : Integer.parseInt(threads);
  }
}
