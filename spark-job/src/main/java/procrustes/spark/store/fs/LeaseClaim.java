package procrustes.spark.store.fs;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;

/**
 * A claim where there are no locks: a file {@code ID.N} that its holder keeps renaming to the next
 * N. A newcomer first shows its own file and then watches the others, so of two drivers at least
 * one sees the other. A file that stands still is a dead driver's, and is deleted; were that driver
 * only paused, its next rename fails and it stops. No clocks are compared between machines.
 */
final class LeaseClaim implements Claim {
  private static final int BEATS_PER_LEASE = 10;

  private final Folder folder;
  private final Duration lease;
  private final String id = UUID.randomUUID().toString();
  private final Timer timer = new Timer("claim", true);
  private long beats;
  private long lastBeat = System.nanoTime();
  private boolean closed;

  private LeaseClaim(Folder folder, Duration lease) {
    this.folder = folder;
    this.lease = lease;
  }

  static LeaseClaim take(Folder folder, Duration lease, Consumer<String> notices)
      throws IOException {
    LeaseClaim claim = new LeaseClaim(folder, lease);
    try {
      new DurableOutput(folder, claim.file(0)).close();
      claim.keepBeating();
      claim.outlastOthers(notices);
      return claim;
    } catch (IOException | RuntimeException e) {
      Cleanup.after(e, claim::close);
      throw e;
    }
  }

  @Override
  public synchronized void verify() throws IOException {
    if (System.nanoTime() - lastBeat > lease.toNanos() / 4) {
      beat();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    timer.cancel();
    folder.delete(file(beats));
  }

  private void keepBeating() {
    long period = lease.toMillis() / BEATS_PER_LEASE;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            beatOnTimer();
          }
        },
        period,
        period);
  }

  /** Cancelling the timer does not stop a beat that is already waiting for the monitor. */
  private synchronized void beatOnTimer() {
    try {
      if (!closed) {
        beat();
      }
    } catch (IOException e) {
      // If the fault lasts, verify() meets it too and reports it.
      System.getLogger(LeaseClaim.class.getName())
          .log(System.Logger.Level.DEBUG, "missed a beat", e);
    }
  }

  private synchronized void beat() throws IOException {
    long started = System.nanoTime();
    try {
      if (!folder.tryRename(file(beats), file(beats + 1))) {
        // An object store may have carried out some or all of a rename that seemed to fail.
        folder.move(file(beats), file(beats + 1));
      }
    } catch (IOException e) {
      if (!folder.exists(file(beats)) && !folder.exists(file(beats + 1))) {
        throw new IOException("another driver has taken over " + folder);
      }
      throw e;
    }
    beats++;
    lastBeat = started;
  }

  private void outlastOthers(Consumer<String> notices) throws IOException {
    Set<String> others = others();
    if (others.isEmpty()) {
      return;
    }
    notices.accept(
        folder + " is claimed; waiting up to " + lease.toSeconds() + " s for a sign of life");
    for (int look = 0; look < BEATS_PER_LEASE; look++) {
      pause();
      if (!others.containsAll(others())) {
        throw Claim.refusal(folder);
      }
    }
    for (String other : others) {
      folder.delete(new Path(folder.work("claims"), other));
    }
    if (!others().isEmpty()) {
      throw Claim.refusal(folder);
    }
  }

  private Set<String> others() throws IOException {
    Set<String> names = new HashSet<>(folder.list(folder.work("claims")).keySet());
    names.removeIf(name -> name.startsWith(id) || !name.matches(PartNames.RANDOM + "\\.[0-9]+"));
    return names;
  }

  private void pause() throws InterruptedIOException {
    try {
      Thread.sleep(lease.toMillis() / BEATS_PER_LEASE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private Path file(long beat) {
    return new Path(folder.work("claims"), id + "." + beat);
  }
}
