package procrustes.internal.run.user;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static procrustes.internal.run.user.UserSweeps.PROBLEM;
import static procrustes.internal.run.user.UserSweeps.script;
import static procrustes.internal.run.user.UserSweeps.sweep;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.BadInputException;
import procrustes.Status;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.run.Methods;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecWriter;
import procrustes.internal.spec.Specs;

/** How specs name users' code, and what makes two runs of it the same. */
class UserIdentityTest {
  private static final String INITIALISED = "procrustes.test.initialised";
  private static final String MINE =
      """
      package org.example;
      public class Mine implements procrustes.UserSolver {
        static { System.setProperty("%s", "yes"); }
        public org.ejml.data.DMatrixRMaj solve(Problem p, java.util.Map<String, Object> options) {
          Runnable work = () -> Helper.help(1L << 40);
          work.run();
          return p.x0();
        }
      }
      class Helper { static void help(long n) { new Inner(); } static class Inner { int a%s; } }
      class Unused { int a%s; }
      """;

  @TempDir private Path folder;

  @Test
  void aScriptIsItsBytesAndNotItsPath() throws IOException {
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    RunConfig first = sweep(PROBLEM, script(folder, "pass", "options: {step: 0.10}"), "1").run(0);
    RunConfig moved = sweep(PROBLEM, script(elsewhere, "pass", "options: {step: .1}"), "1").run(0);
    RunConfig edited = sweep(PROBLEM, script(folder, "pass\n", "options: {step: 0.1}"), "1").run(0);

    // The hash is that of sha256sum, and stored runs depend on this text.
    assertThat(first.settings().identity())
        .isEqualTo("script code_hash=d74ff0ee8da3b9806b18c877dbf29bbd options={\"step\":0.1}");
    assertThat(first.settings().label()).isEqualTo("script mine.py@d74ff0ee(step=0.1)");
    assertThat(moved.runId()).isEqualTo(first.runId());
    assertThat(edited.runId()).isNotEqualTo(first.runId());
    assertThat(edited.settings().label()).isNotEqualTo(first.settings().label());
  }

  @Test
  void eachOptionIsAnAxis() {
    String keys =
        "samples: 3, options: {n: {from: 1, to: 2}, rule: [fast, '1', 1, 1.0, true],"
            + " step: {log_uniform: [1e-4, 1]}, memory: {integers: [0, 20]}}";
    Sweep sweep = sweep(PROBLEM, script(folder, "pass", keys), "1");

    assertThat(sweep.solvers().stream().map(SolverConfig::label).distinct()).hasSize(2 * 5 * 3);
    assertThat(sweep.solvers())
        .map(solver -> solver.get(Parameters.OPTIONS).values())
        .allSatisfy(
            options -> {
              assertThat(options.get("n")).isIn(1L, 2L);
              assertThat(options.get("rule")).isIn("fast", "1", 1L, 1.0, true);
              assertThat(options.get("memory")).isInstanceOf(Long.class);
              assertThat((Double) options.get("step")).isBetween(1e-4, 1.0);
            });
  }

  @Test
  void aResolvedSpecNamesTheSameRunsWhenTheCodeHasChangedOrGone() throws IOException {
    String options = "options: {a: ['1', 1, 1.0, 1e-7, 'true', false, 'x: y', -2]}";
    Sweep sweep =
        sweep(
            UserClassTest.weighted("3x1", "shift: [1, '2']"), script(folder, "pass", options), "1");
    String resolved = SpecWriter.write(sweep);
    assertThat(KeptCode.copies(Specs.read(resolved).solvers().get(0).code().orElseThrow()).values())
        .containsExactly("pass".getBytes(UTF_8));

    Files.writeString(folder.resolve("mine.py"), "edited");
    assertThat(Specs.runIds(Specs.read(resolved))).hasSize(16).isEqualTo(Specs.runIds(sweep));
    assertThatThrownBy(() -> Specs.read(resolved).checkScripts())
        .hasMessageContainingAll("no longer version d74ff0ee", "specs/script-d74ff0ee");
    Files.delete(folder.resolve("mine.py"));
    assertThat(Specs.runIds(Specs.read(resolved))).isEqualTo(Specs.runIds(sweep));
  }

  @Test
  void aSolverGivesItsEntryItsKeysAndItsDefaults() {
    String scripted = script(folder, "pass", "max_iterations: 9, options: {start: a, n: '1'}");
    String builtIn = "{theta: 'min(k,1)', eta: 0.85, relative_tolerance: 0.1}";
    List<SolverConfig> solvers = sweep(PROBLEM, scripted + "," + builtIn, "1").solvers();

    assertThat(SpecWriter.entry(solvers.get(0)))
        .isEqualTo(
            "{method: script, script: %s/mine.py, options: {n: \"1\", start: \"a\"}}", folder);
    assertThat(sweep(PROBLEM, SpecWriter.entry(solvers.get(1)), "1").solvers().get(0).identity())
        .isEqualTo(solvers.get(1).label().replace("θ", "theta"));
    assertThat(solvers.get(0).keys())
        .contains(
            Map.entry("start", "random"), Map.entry("options.start", "a"), Map.entry("n", "\"1\""))
        .doesNotContainKey("max_iterations");
    assertThat(solvers.get(0).withDefaults().identity())
        .isEqualTo("script code_hash=d74ff0ee8da3b9806b18c877dbf29bbd max_iterations=9");
    assertThat(solvers.get(1).withDefaults().identity())
        .isEqualTo("projected-gradient relative_tolerance=0.1");
  }

  @Test
  void aClassIsItsBytesWithThoseOfTheClassesThatItUses() throws IOException {
    Supplier<Sweep> read = () -> sweep(PROBLEM, "{method: class, class: org.example.Mine}", "1");
    Path original = compile("original", "", "");
    Path helperEdited = compile("helper", "2", "");
    System.clearProperty(INITIALISED);

    Sweep sweep = withClasses(original, read);
    RunConfig edited = withClasses(helperEdited, read).run(0);
    assertThat(edited.runId()).isNotEqualTo(sweep.run(0).runId());
    assertThat(edited.settings().label()).isNotEqualTo(sweep.run(0).settings().label());
    assertThat(Specs.runIds(withClasses(compile("unused", "", "2"), read)))
        .isEqualTo(Specs.runIds(sweep));
    assertThat(Specs.runIds(Specs.read(SpecWriter.write(sweep)))).isEqualTo(Specs.runIds(sweep));

    assertThat(withClasses(helperEdited, () -> UserSweeps.run(sweep)).get(0).message())
        .contains("org.example.Mine has changed");
    assertThat(System.getProperty(INITIALISED)).isNull();
    assertThat(withClasses(original, () -> UserSweeps.run(sweep)).get(0).status())
        .isEqualTo(Status.STALLED);
    assertThat(System.getProperty(INITIALISED)).isEqualTo("yes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {method: script}                                   | missing key 'script'
          {method: class}                                    | missing key 'class'
          {method: script, script: absent.py}                | absent.py: no such file
          {method: class, class: src/Mine.java}              | class must be a name such as
          {method: optst, options: {a: 1}}                   | the method optst has no key 'options'
          {method: class, class: a.B, options: 1}            | options must be a mapping
          {method: class, class: a.B, options: {a-b: 1}}     | an option's name must be
          {method: class, class: a.B, options: {a: 1, a: 2}} | duplicate key 'a'
          {method: class, class: a.B, code_hash: ../x}       | code_hash must be
          """)
  void aBadEntryIsRefusedAtItsLine(String solver, String message) {
    assertThatThrownBy(() -> sweep(PROBLEM, solver, "1"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("s.yaml:1: ")
        .hasMessageContaining(message);
  }

  @Test
  void aSingleSolveRefusesUsersCode() {
    for (Map<String, String> keys :
        List.of(Map.of("method", "script"), Map.of("method", "class"), Map.of("script", "a.py"))) {
      assertThatThrownBy(() -> Methods.configure(Methods.DEFAULT, keys))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("only in a sweep");
    }
  }

  private Path compile(String name, String helperEdit, String unusedEdit) throws IOException {
    Path classes = Files.createDirectory(folder.resolve(name));
    Path source = classes.resolve("Mine.java");
    Files.writeString(source, MINE.formatted(INITIALISED, helperEdit, unusedEdit));
    String[] arguments = {"-proc:none", "-d", classes.toString(), source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return classes;
  }

  /** As Spark does with {@code --jars}. */
  private static <T> T withClasses(Path classes, Supplier<T> work) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      return work.get();
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
