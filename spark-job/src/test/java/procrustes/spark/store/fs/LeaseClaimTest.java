package procrustes.spark.store.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import procrustes.BadInputException;
import procrustes.spark.session.HadoopFiles;

class LeaseClaimTest {
  private static final Duration BRIEF = Duration.ofMillis(100);

  @TempDir Path results;
  private Folder folder;
  private final List<String> notices = new ArrayList<>();

  @BeforeEach
  void name() throws IOException {
    folder = HadoopFiles.folder(results.toString());
  }

  @Test
  void aLivingHolderIsRespectedUntilItLetsGo() throws IOException {
    try (Claim holder = LeaseClaim.take(folder, BRIEF, notices::add)) {
      assertThatThrownBy(() -> LeaseClaim.take(folder, Duration.ofSeconds(5), notice -> {}))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("another driver");
      holder.verify();
    }
    LeaseClaim.take(folder, BRIEF, notices::add).close();
    assertThat(notices).isEmpty();
  }

  @Test
  void aDeadHoldersClaimIsTakenOver() throws IOException {
    Path claims = Files.createDirectories(results.resolve("work/claims"));
    Files.createFile(claims.resolve(UUID.randomUUID() + ".17"));
    Files.createFile(claims.resolve(".DS_Store"));

    LeaseClaim.take(folder, BRIEF, notices::add).close();

    assertThat(notices).singleElement().asString().contains("waiting");
    assertThat(claims.toFile().list()).containsExactly(".DS_Store");
  }

  @Test
  void aHolderThatWasTakenForDeadFindsOut() throws IOException {
    try (Claim paused = LeaseClaim.take(folder, BRIEF, notices::add)) {
      synchronized (paused) { // Holds up its heartbeat.
        LeaseClaim.take(folder, BRIEF, notices::add).close();
        assertThatThrownBy(paused::verify).hasMessageContaining("taken over");
      }
    }
  }

  @Test
  @Timeout(60)
  void aBeatThatWasDueWritesNothingOnceTheClaimIsGivenUp() throws Exception {
    Path claims = results.resolve("work/claims");
    Claim claim = LeaseClaim.take(folder, BRIEF, notices::add);
    Thread heart;
    synchronized (claim) {
      heart = heldUpHeart();
      claim.close();
      Files.delete(claims);
    }
    heart.join();

    assertThat(claims).doesNotExist();
  }

  /** Waits for a heartbeat to ask for a monitor that this thread holds. */
  private static Thread heldUpHeart() throws InterruptedException {
    while (true) {
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId());
        if (thread.getName().equals("claim")
            && info != null
            && info.getLockOwnerId() == Thread.currentThread().getId()) {
          return thread;
        }
      }
      Thread.sleep(1);
    }
  }
}
