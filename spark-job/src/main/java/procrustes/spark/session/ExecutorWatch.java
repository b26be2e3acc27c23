package procrustes.spark.session;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import procrustes.internal.text.Units;

/** Says so while a command waits for a cluster, which Spark would do in silence and for ever. */
final class ExecutorWatch implements AutoCloseable {
  private static final long PERIOD_SECONDS = 5;
  private static final long FIRST_NOTICE_SECONDS = 15;
  private static final long LONGEST_SILENCE_SECONDS = 600;

  private final Consumer<String> notices;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private volatile @Nullable JavaSparkContext context;
  private long waited;
  private long nextNotice = FIRST_NOTICE_SECONDS;

  ExecutorWatch(Consumer<String> notices) {
    this.notices = notices;
  }

  /** Starts before Spark does, since under YARN that start itself waits in the queue. */
  @SuppressWarnings("FutureReturnValueIgnored") // Only a stopped Spark makes it fail.
  void start(String shortage) {
    timer.scheduleWithFixedDelay(
        () -> look(isWaiting(), shortage), PERIOD_SECONDS, PERIOD_SECONDS, TimeUnit.SECONDS);
  }

  void follow(JavaSparkContext started) {
    context = started;
  }

  void look(boolean waiting, String shortage) {
    waited = waiting ? waited + PERIOD_SECONDS : 0;
    if (!waiting) {
      nextNotice = FIRST_NOTICE_SECONDS;
    } else if (waited >= nextNotice) {
      notices.accept("No executor has come in " + Units.time((double) waited) + ". " + shortage);
      nextNotice = waited + Math.min(3 * waited, LONGEST_SILENCE_SECONDS);
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }

  /** The driver is one of the processes that Spark lists. */
  private boolean isWaiting() {
    JavaSparkContext spark = context;
    return spark == null
        || (spark.statusTracker().getActiveJobIds().length > 0
            && spark.sc().statusTracker().getExecutorInfos().length <= 1);
  }
}
