package procrustes.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static procrustes.spark.testing.Command.refuse;
import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.InstanceBound.Completion;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.Sweep;
import procrustes.internal.run.user.KeptCode;
import procrustes.internal.spec.SpecReader;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.FaultyFileSystem;
import procrustes.spark.testing.Specs;

/** What a driver needs that keeps the store open for several rounds of work. */
class RoundsTest extends StoreFixture {
  @Test
  void aRowThatWasCompactedCanStillBeReplaced() throws IOException {
    try (Store store = open()) {
      VisibilityProbe probe = VisibilityProbe.leave(folder);
      staged.stage(folder, List.of(staged.error(0)));
      staged.stage(folder, 1, 5);
      Staged.publish(store);
      Staged.compact(store);
      staged.stage(folder, 0, 7);
      Staged.publish(store);

      List<Object> statuses = new ArrayList<>();
      store.forEachRun(List.of("status"), row -> statuses.add(row.get("status")));
      assertThat(statuses).hasSize(7).doesNotContain("error");

      Staged.compact(store);
      probe.requireWritable();
    }
    assertThat(DuckDb.select("count(*), count(objective)", results, "runs")).containsExactly("7|7");
    assertThat(results.resolve("work").toFile().list()).containsExactly("lock");
  }

  @Test
  void boundsAreResumedReplacedAndCompactedLikeRuns() throws IOException {
    String first = staged.sweep().run(0).boundId(CertificateLevel.STRONG);
    open().close();
    staged.stageBound(folder, 0, Completion.ERROR);
    staged.stageBound(folder, 2, Completion.DONE);
    try (Store store = open()) {
      assertThat(store.hasBound(first)).isFalse();
      assertThat(store.hasBound(staged.sweep().run(2).boundId(CertificateLevel.STRONG))).isTrue();
      staged.stageBound(folder, 0, Completion.DONE);
      staged.stageBound(folder, 2, Completion.TIMEOUT);
      staged.stage(folder, 0, 1);
      List<String> arrived = new ArrayList<>();
      store.publish(List.of(), row -> arrived.add(row.runId()));
      assertThat(arrived).containsExactly(staged.runId(0));
      assertThat(store.hasBound(first)).isTrue();
      Staged.compact(store);

      List<Object> statuses = new ArrayList<>();
      snapshot().forEachBound(List.of("status"), row -> statuses.add(row.get("status")));
      assertThat(statuses).containsExactly("done", "done");
    }
    assertThat(DuckDb.files(results, "bounds")).hasSize(1);
    assertThat(DuckDb.select("bound_id", results, "bounds")).hasSize(2).contains(first);
  }

  @Test
  void aRetriedTaskFindsWhatWasCommittedSinceItsJobBegan() throws IOException {
    publishFive();
    Files.setLastModifiedTime(firstFile("runs"), FileTime.fromMillis(1000));
    try (Store store = open()) {
      staged.stage(folder, 5, 6);
      Staged.publish(store);
      Bookmark mark = store.bookmark();
      staged.stage(folder, 6, 7);
      Staged.publish(store);
      staged.stage(folder, 7, 8);

      assertThat(mark.committedSince(folder))
          .containsKeys(RunKey.of(staged.runId(6)), RunKey.of(staged.runId(7)))
          .doesNotContainKey(RunKey.of(staged.runId(0)));
    }
  }

  @Test
  void cappedRunsAreKeptAndNeverPassForFullOnes() throws IOException {
    Runner runner = new Runner(staged.sweep().recording(), "", () -> false);
    RunResult capped = runner.run(staged.sweep().run(0).capped(2));
    try (Store store = open()) {
      staged.stage(folder, List.of(capped));
      Staged.publish(store);
    }
    assertThat(refuse("export", results, "--out", temporary.resolve("X.csv")))
        .contains("no run has finished");

    staged.complete(folder);

    assertThat(DuckDb.select("count(*), count(work_cap)", results, "runs")).containsExactly("13|1");
    assertThat(succeed("status", results).out())
        .contains("12 done, 0 missing, 0 failed", "1 run that tune cut short");
  }

  @Test
  void theTracesOfChosenRunsCanBeRead() throws IOException {
    staged.complete(folder);
    List<Object> objectives = new ArrayList<>();
    snapshot()
        .forEachTracePoint(
            Set.of(staged.runId(3)),
            List.of("objective"),
            row -> objectives.add(row.get("objective")));
    assertThat(objectives)
        .isNotEmpty()
        .isEqualTo(staged.results().get(3).trace().stream().map(at -> at.objective()).toList());
  }

  @Test
  void aScriptIsKeptWithItsSpecAndStatusNeedsNoCode() throws IOException {
    Path script = Files.writeString(temporary.resolve("mine.py"), "raise SystemExit");
    String solvers = "{method: script, script: mine.py}\n  - {method: class, class: no.Such}";
    Path spec = Specs.write(temporary, Specs.SMALL.replaceFirst("theta: .*", solvers));
    Sweep sweep = SpecReader.read(spec.toString(), FileSource.LOCAL, notice -> {});
    try (Store store = open()) {
      store.register(sweep);
      Files.delete(script);

      assertThat(
              SavedFiles.read(
                  folder, KeptCode.keptName(sweep.solvers().get(0).code().orElseThrow())))
          .asString(UTF_8)
          .isEqualTo("raise SystemExit");
    }
    assertThat(succeed("status", results, "--cores", 2).out()).contains("0 done, 12 missing");
  }

  @Test
  void aSavedFileIsOldOrNewAtEveryStepOfItsReplacement() throws IOException {
    FaultyFileSystem.imitateObjectStore();
    try (Store store = open()) {
      assertThat(SavedFiles.read(folder, "race.json")).isNull();
      store.saveFile("race.json", "old".getBytes(UTF_8));
      List<String> seen = new ArrayList<>();
      FaultyFileSystem.inject(
          step -> {
            seen.add(new String(SavedFiles.read(folder, "race.json"), UTF_8));
            assertThat(SavedFiles.names(folder, "race")).containsExactly("race.json");
          });

      store.saveFile("race.json", "new".getBytes(UTF_8));

      assertThat(seen).startsWith("old").endsWith("new").containsOnly("old", "new");
      assertThat(results.resolve("specs").toFile().list()).containsExactly("race.json");
      assertThatThrownBy(() -> store.saveFile("../race.json", new byte[0]))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
