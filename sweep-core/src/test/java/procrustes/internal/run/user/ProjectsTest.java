package procrustes.internal.run.user;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static procrustes.internal.run.user.UserSweeps.PROBLEM;
import static procrustes.internal.run.user.UserSweeps.script;
import static procrustes.internal.run.user.UserSweeps.sweep;
import static procrustes.internal.run.user.UserSweeps.write;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.Status;
import procrustes.internal.config.Script;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.Specs;
import procrustes.testing.Python;

/** Scripts as parts of real projects: modules, memory and processes. */
class ProjectsTest {
  @TempDir private Path folder;

  @BeforeEach
  void findPython() {
    Python.require();
  }

  @Test
  void modulesAreShippedAndHashedAndOtherNeighboursAreNot() {
    write(folder, "helper.py", "from pkg.inner import deep as d\ncalls = []");
    write(folder, "pkg/__init__.py", "");
    write(folder, "pkg/inner/deep.py", "from .. import (\n  value,\n)");
    write(folder, "pkg/value.py", "def fail(): raise Exception('first')");
    write(folder, "unused.py", "");
    write(folder, "os", "a file where a package could be");
    String source =
        """
        import os, helper  # import unused
        def solve(p):
            assert not helper.calls
            helper.calls.append(1)
            helper.d.value.fail()
        """;
    String solver = script(folder, source, "");
    Sweep first = sweep(PROBLEM, solver, "1, 2");
    write(folder, "unused.py", "edited");
    assertThat(Specs.runIds(sweep(PROBLEM, solver, "1, 2"))).isEqualTo(Specs.runIds(first));
    write(folder, "pkg/value.py", "def fail(): raise Exception('second')");
    Sweep second = sweep(PROBLEM, solver, "1");

    assertThat(second.run(0).runId()).isNotEqualTo(first.run(0).runId());
    assertThat(UserSweeps.run(first))
        .map(RunResult::message)
        .containsOnly("Exception: first (pkg/value.py, line 1)");
    assertThat(UserSweeps.run(second).get(0).message()).contains("second");
  }

  @Test
  void theHashedModuleIsImportedWhateverElseHasItsName() {
    Path elsewhere = write(folder, "elsewhere/twin.py", "WHO = 'library'").getParent();
    String source =
        "import sys\nsys.path.insert(0, '%s')\nimport twin\ndef solve(p): raise Exception(twin.WHO)"
            .formatted(elsewhere);
    Sweep alone = sweep(PROBLEM, script(folder, source, ""), "1");
    write(folder, "twin.py", "WHO = 'neighbour'");
    Sweep accompanied = sweep(PROBLEM, script(folder, source, ""), "1");

    assertThat(UserSweeps.run(alone).get(0).message()).contains("library");
    assertThat(UserSweeps.run(accompanied).get(0).message()).contains("neighbour");
    assertThat(UserSweeps.run(alone).get(0).message()).contains("library");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.py | import numpy as h, b               | b.py
          a.py | if True: import h                  | h.py
          a.py | from p import q                    | p/q.py
          a.py | m = importlib.import_module('h')   | h.py
          a.py | import a  # import h               |
          a.m  | x = h(1) + a(2); % b               | h.m
          a.m  | feval('b', p.q(1), c)              | +p/q.m b.m private/c.m
          """)
  void whatAScriptUsesIsFoundFromItsText(String name, String source, String expected) {
    Set<String> there =
        Set.of("a.py", "b.py", "h.py", "p/q.py", "a.m", "b.m", "h.m", "+p/q.m", "private/c.m");
    Script script =
        ScriptImports.gather(
            "/x/" + name,
            source.getBytes(StandardCharsets.UTF_8),
            path -> there.contains(path) ? new byte[0] : null);
    assertThat(String.join(" ", script.modules().keySet()))
        .isEqualTo(expected == null ? "" : expected);
  }

  @Test
  void anUnknownExtensionIsRefusedUnlessAStoredSpecNamesIt() {
    String entry = "{method: script, script: " + write(folder, "mine.jl", "pass");
    assertThatThrownBy(() -> sweep(PROBLEM, entry + "}", "1"))
        .hasMessageContaining("must end in .py for Python, or in .m");
    assertThat(sweep(PROBLEM, entry + ", code_hash: d74ff0ee8da3b9806b18c877dbf29bbd}", "1").size())
        .isOne();
  }

  @Test
  void globalsDoNotPileUpAndAWorkerThatLeaksIsReplaced() {
    String source =
        """
        import os, numpy as np
        TABLE = np.ones(2_500_000)
        def solve(p, leak):
            if leak:
                np.__dict__.setdefault("leaked", []).append(TABLE)
            raise Exception(os.getpid())
        """;
    String seeds = "{from: 1, to: 12}";
    // Twelve tables are nearly twice what a worker may grow by.
    assertThat(
            UserSweeps.run(sweep(PROBLEM, script(folder, source, "options: {leak: false}"), seeds))
                .stream()
                .map(RunResult::message)
                .distinct())
        .hasSize(1);
    assertThat(
            UserSweeps.run(sweep(PROBLEM, script(folder, source, "options: {leak: true}"), seeds))
                .stream()
                .map(RunResult::message)
                .distinct())
        .hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"spawn", "forkserver"})
  void aPoolOfProcessesWorks(String method) {
    write(folder, "helper.py", "SIGN = -1");
    String source =
        """
        import multiprocessing, helper
        def flip(k): return helper.SIGN * k
        def solve(p, method):
            with multiprocessing.get_context(method).Pool(1) as pool:
                assert pool.map(flip, [1, 2]) == [-1, -2]
            return p.x0
        """;
    RunResult result =
        UserSweeps.run(
                sweep(
                    PROBLEM,
                    script(folder, source, "max_seconds: 60, options: {method: " + method + "}"),
                    "1"))
            .get(0);
    assertThat(result.status()).as(result.message()).isEqualTo(Status.STALLED);
  }

  @Test
  void thePymanoptAdapterNamesTheOptimisersThatItSupports() throws IOException {
    write(folder, "pymanopt.py", "");
    String adapter = Files.readString(Path.of("../conf/pymanopt_adapter.py"));
    String solver = script(folder, adapter, "options: {optimizer: [NelderMead, ParticleSwarm]}");
    assertThat(UserSweeps.run(sweep(PROBLEM, solver, "1")))
        .hasSize(2)
        .allSatisfy(
            result ->
                assertThat(result.message())
                    .contains("runs SteepestDescent, ConjugateGradient, TrustRegions"));
  }
}
