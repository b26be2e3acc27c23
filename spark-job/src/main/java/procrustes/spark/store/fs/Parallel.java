package procrustes.spark.store.fs;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Overlaps small file operations, whose time on a remote file system is mostly latency. */
public final class Parallel {
  private static final int THREADS = 16;

  /** An operation on one item. */
  public interface Action<T> {
    void apply(T item) throws IOException;
  }

  private Parallel() {}

  /** Applies an action to every item, and throws the first failure only when all have ended. */
  public static <T> void forEach(Collection<T> items, Action<T> action) throws IOException {
    forEach(items, THREADS, action);
  }

  public static <T> void forEach(Collection<T> items, int threads, Action<T> action)
      throws IOException {
    List<Callable<T>> calls = new ArrayList<>();
    for (T item : items) {
      calls.add(
          () -> {
            action.apply(item);
            return item;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<T> call : pool.invokeAll(calls)) {
        call.get();
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      pool.shutdown();
    }
  }
}
