package procrustes.internal.run.user;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import procrustes.internal.config.Fault;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.run.user.worker.Watchdog;

/**
 * A thread for work that enters a user's class, so that whatever that throws, and however long it
 * takes, the task goes on.
 */
final class UserThread<T> {
  /** A thread that cannot be ended may hold a core, so its code gets no more chances than this. */
  private static final int MOST_STUCK = 2;

  private static final long LEAVING_MILLIS = 250;
  private static final List<Thread> STUCK = new ArrayList<>();

  private final FutureTask<T> task;
  private final Thread thread;

  /** Starts the work. The label stands for the code, with its options. */
  UserThread(String label, Callable<T> work) {
    requireNotStuck(label);
    task = new FutureTask<>(work);
    thread = new Thread(task, label);
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Waits for the result, which is empty once {@code giveUp} holds. Then {@link #end} the thread.
   *
   * @throws ExecutionException with what the work threw
   */
  Optional<T> await(BooleanSupplier giveUp) throws ExecutionException {
    while (true) {
      try {
        return Optional.of(task.get(Watchdog.PERIOD_MILLIS, TimeUnit.MILLISECONDS));
      } catch (TimeoutException e) {
        if (giveUp.getAsBoolean()) {
          return Optional.empty();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("the run was cancelled");
      }
    }
  }

  /** Ends unfinished work as firmly as this JVM allows. It must share nothing with later work. */
  void end() {
    if (task.isDone()) {
      return;
    }
    thread.interrupt();
    if (!leaves()) {
      stop();
      if (!leaves()) {
        synchronized (STUCK) {
          STUCK.add(thread);
        }
      }
    }
  }

  private boolean leaves() {
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(LEAVING_MILLIS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }

  /** By reflection, as later versions of Java do without the method. */
  private void stop() {
    try {
      Thread.class.getMethod("stop").invoke(thread);
    } catch (ReflectiveOperationException e) {
      // From Java 20 on, a thread that ignores interrupts can only be left behind.
    }
  }

  private static void requireNotStuck(String label) {
    synchronized (STUCK) {
      STUCK.removeIf(stuck -> !stuck.isAlive());
      if (STUCK.stream().filter(stuck -> stuck.getName().equals(label)).count() >= MOST_STUCK) {
        throw new UserCodeException(
            Fault.MACHINE,
            "not run, as earlier runs of " + label + " hang on this executor and cannot be ended");
      }
    }
  }
}
