package procrustes.spark.store.fs;

import java.io.IOException;

/** Tidying after a failure, which must not hide that failure. */
public interface Cleanup {
  void run() throws IOException;

  static void after(Throwable failure, Cleanup cleanup) {
    try {
      cleanup.run();
    } catch (IOException | RuntimeException e) {
      failure.addSuppressed(e);
    }
  }
}
