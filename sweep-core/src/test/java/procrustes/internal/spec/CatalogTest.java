package procrustes.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.BadInputException;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.run.Sweep;

/** Solvers' names, and the versions of users' code, through a folder's stored specs. */
class CatalogTest {
  private static final String WOPP = "{family: wopp, structure: 1, size: 4x2}";

  @Test
  void aNameIsFilledInSurvivesStoringAndIsNoPartOfTheId() {
    String entry = "{theta: [0.5, 1], max_iterations: 7%s}";
    Sweep named = stored(WOPP, entry.formatted(", name: '{{θ}} {theta}/{max_iterations} $1'"));

    assertThat(named.solvers())
        .map(SolverConfig::name)
        .containsExactly("{θ} 0.5/7 $1", "{θ} 1/7 $1");
    assertThat(named.solvers())
        .map(SolverConfig::identity)
        .isEqualTo(
            stored(WOPP, entry.formatted("")).solvers().stream()
                .map(SolverConfig::identity)
                .toList());
  }

  @Test
  void anOptionFillsANameWithoutQuotes() {
    String entry =
        script("a", 1, "name: '{rule} {step}', options: {rule: 'two words', step: 0.10}");
    assertThat(stored(WOPP, entry).solvers().get(0).name()).isEqualTo("two words 0.1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {theta: [0, 1], name: Mine}                  | are both named 'Mine'
          {name: '{stpe}'}                             | has no such key or option
          {name: [a, b]}                               | expected a single value for name
          {name: 'at {tolerance}', tolerance: [1, 2]}  | a solver has one name
          """)
  void aBadNameIsRefused(String entry, String message) {
    assertThatThrownBy(() -> stored(WOPP, entry))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theNewestNameHoldsAndAnOlderUseOfItIsToldApart() {
    Catalog catalog =
        new Catalog(
            List.of(
                stored(WOPP, "{method: optst, name: Ours}"),
                stored(WOPP, "{method: optst, name: Old}, {method: lbfgs, name: Ours}")));

    assertThat(catalog.names()).isEqualTo(Map.of("optst", "Ours", "lbfgs", "Ours (lbfgs)"));
    assertThat(catalog.name("manton")).isEqualTo("manton");
  }

  @Test
  void anEditOrARevisionSupersedesTheOldVersionOfThatScriptAlone() {
    Sweep first = stored(WOPP, script("a", 1, "") + "," + script("b", 2, ""));
    Sweep edited = stored(WOPP, script("a", 3, ""));
    Sweep revised = stored(WOPP, script("a", 3, "revision: 2"));

    assertThat(new Catalog(List.of(edited, first)).supersededSolvers())
        .containsExactly("script a.py@11111111");
    assertThat(new Catalog(List.of(first, edited)).supersededSolvers())
        .containsExactly("script a.py@33333333");
    assertThat(new Catalog(List.of(revised, edited)).supersededSolvers())
        .containsExactly("script a.py@33333333");
  }

  @Test
  void otherOptionsAndVersionsThatRunTogetherStayCurrent() {
    Sweep small = stored(WOPP, script("a", 1, "options: {step: 1}"));
    Sweep both = stored(WOPP, script("a", 1, "options: {step: 2}") + "," + script("a", 2, ""));
    assertThat(new Catalog(List.of(both, small)).supersededSolvers()).isEmpty();
  }

  @Test
  void anEditedObjectiveIsSupersededToo() {
    Sweep old = stored(script("f", 1, "size: 4x2").replace("method", "family"), "{}");
    Sweep edited = stored(script("f", 2, "size: 4x2").replace("method", "family"), "{}");
    assertThat(new Catalog(List.of(edited, old)).supersededProblems())
        .containsExactly(old.problems().get(0).id());
  }

  private static String script(String name, int version, String moreKeys) {
    return "{method: script, script: /absent/%s.py, code_hash: %s, %s}"
        .formatted(name, ("" + version).repeat(32), moreKeys);
  }

  private static Sweep stored(String problems, String solvers) {
    Sweep sweep = Specs.read("{problems: [%s], solvers: [%s]}".formatted(problems, solvers));
    return SpecReader.outline(SpecWriter.write(sweep), "specs/0001.yaml");
  }

  @Test
  void aNullNameIsNoName() {
    assertThat(stored(WOPP, "{method: optst, name: null}, {method: lbfgs, name: 'null'}").solvers())
        .map(SolverConfig::name)
        .containsExactly("optst", "null");
  }
}
