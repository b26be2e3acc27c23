package procrustes.spark.session;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.ShutdownHookManager;

/** Turns Ctrl-C into a request that the sweep has a few seconds to act on. */
public final class Interruption implements AutoCloseable {
  /** Before Spark's hook (40) stops the executors and Hadoop's (10) closes the file systems. */
  private static final int PRIORITY = 100;

  private static final long GRACE_SECONDS = 8;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Runnable hook;
  private volatile boolean requested;

  /** Watches for Ctrl-C until closed. After one, {@code farewell} has the last word. */
  public Interruption(Runnable farewell) {
    hook =
        () -> {
          requested = true;
          try {
            closed.await(GRACE_SECONDS, TimeUnit.SECONDS);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
          farewell.run();
        };
    ShutdownHookManager.get().addShutdownHook(hook, PRIORITY);
  }

  public boolean isRequested() {
    return requested;
  }

  @Override
  public void close() {
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(hook);
    }
    closed.countDown();
  }
}
