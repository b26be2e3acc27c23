package procrustes.spark.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import procrustes.Status;
import procrustes.internal.run.Sweep;
import procrustes.internal.stats.race.TrialRunner.Finish;
import procrustes.internal.stats.race.TrialRunner.Trial;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.Specs;

@ExtendWith(LocalSpark.class)
class SweepDriverTest {
  private static final long TIGHT = 3;
  private static final List<Trial> FIRST = List.of(full(0), capped(2, TIGHT), capped(4, 1_000_000));

  @TempDir Path temporary;

  @Test
  void roundsReuseRowsAndACappedRunNeverPassesForAFullOne() throws IOException {
    List<Finish> first =
        drive(
            driver -> {
              assertThat(driver.slots()).isEqualTo(2);
              List<Finish> outcomes = driver.round(FIRST);
              assertThat(driver.round(FIRST)).isEqualTo(outcomes);
              assertThat(driver.round(List.of(capped(0, TIGHT), full(6))))
                  .startsWith(outcomes.get(0))
                  .noneMatch(Finish::capped);
              return outcomes;
            });
    assertThat(first).extracting(Finish::capped).containsExactly(false, true, false);
    assertThat(first.get(0).status()).isEqualTo(Status.CONVERGED);
    assertThat(first.get(1).work()).isBetween(TIGHT, first.get(0).work() - 1);
    assertThat(DuckDb.files(results(), "runs")).hasSize(1);

    List<Finish> resumed = drive(driver -> driver.round(FIRST));
    assertThat(resumed).isEqualTo(first);

    assertThat(drive(SweepDriver::complete)).isEqualTo(new SweepDriver.Errors(0, 0));
    assertThat(DuckDb.select("run_id", results(), "runs")).hasSize(13).doesNotHaveDuplicates();
    assertThat(DuckDb.select("count(work_cap)", results(), "runs")).containsExactly("1");
  }

  private <T> T drive(SweepDriver.Work<T> work) throws IOException {
    Sweep sweep = Assignments.sweep(temporary, Specs.SMALL);
    try (Cluster cluster = new Cluster("test")) {
      return SweepDriver.drive(
          sweep,
          HadoopFiles.folder(results().toString()),
          cluster,
          new PrintWriter(Writer.nullWriter()),
          work);
    }
  }

  private Path results() {
    return temporary.resolve("results");
  }

  private static Trial full(int run) {
    return new Trial(run, OptionalLong.empty());
  }

  private static Trial capped(int run, long work) {
    return new Trial(run, OptionalLong.of(work));
  }
}
