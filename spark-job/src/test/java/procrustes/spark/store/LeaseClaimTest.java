package procrustes.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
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
}
