package procrustes.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.testing.Command.refuse;
import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.Folders;

/**
 * Every release must open this folder, which 0.2.0 wrote: the runs and bounds of the spec beside
 * it, and one run with a cap on its work. Never write it again.
 */
class FormatVersionTwoTest extends StoreFixture {
  private static final Path FIXTURE = Path.of("src/test/resources/format-2");

  @BeforeEach
  void copy() throws IOException {
    Folders.copy(FIXTURE.resolve("folder"), results);
  }

  @Test
  void itCanBeRead() {
    String run = DuckDb.select("run_id", results, "solutions").get(0);
    Path file = temporary.resolve("X.mtx");

    assertThat(succeed("status", results).out())
        .contains("18 done, 0 missing, 0 failed", "1 run that tune cut short");
    assertThat(refuse("export", results, "--out", file)).contains("4 problems", "alpha");
    assertThat(succeed("export", results, run, "--out", file).out()).contains(run);
  }

  @Test
  void bothItsSpecsStillGiveItsRunsAndBounds() throws IOException {
    String stored = firstFile("specs").toString().replace(".parquet", ".yaml");
    try (Store store = open()) {
      for (String spec : List.of(stored, FIXTURE.resolve("spec.yaml").toString())) {
        Sweep sweep = SpecReader.read(spec, FileSource.LOCAL, notice -> {});

        assertThat(IntStream.range(0, sweep.size()).mapToObj(sweep::run))
            .hasSize(18)
            .allMatch(run -> store.state(run.runId()).satisfies(sweep.recording()))
            .allMatch(run -> store.hasBound(run.boundId(CertificateLevel.STRONG)));
      }
    }
  }

  @Test
  void itsRunsReplay() {
    for (String run :
        DuckDb.select("min(run_id), max(run_id)", results, "solutions")
            .get(0)
            .split("[^0-9a-f]+")) {
      assertThat(succeed("replay", results, run).out()).contains("is identical");
    }
  }

  @Test
  void itCanGrow() throws IOException {
    List<String> before = DuckDb.select("run_id, x::VARCHAR", results, "solutions");

    staged.complete(folder);

    assertThat(DuckDb.select("run_id, x::VARCHAR", results, "solutions"))
        .hasSize(31)
        .containsAll(before);
  }
}
