package procrustes.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.BadInputException;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.text.Text;

/** Ranges, lists and sampled axes. */
class AxesTest {
  private static final String SAMPLED =
      """
      problems: {family: laplacian, size: 5}
      solvers:
        - theta: {uniform: [0.5, 1]}
          rho: {log_uniform: [1e-6, 1e-2]}
          memory: {integers: [0, 20]}
          secant: [riemannian, euclidean]
          samples: 24
      """;

  private static List<SolverConfig> solvers(String entry) {
    return Specs.read("problems: {family: laplacian, size: 5}\nsolvers:\n  - " + entry).solvers();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{from: 1e-4, to: 1e-1, factor: 10} | 1e-4 0.001 0.01 0.1",
        "{from: 1e-2, to: 1e-4, factor: 0.1} | 0.01 0.001 1e-4",
        "{from: 1, to: 7.9, factor: 2} | 1 2 4",
        "{from: 1, to: 3.375, factor: 1.5} | 1 1.5 2.25 3.375",
        "{from: 2, to: 2} | 2",
        "[100,200,500] | 100 200 500",
        "[1, 500, '2','300'] | 1 500 2 300"
      })
  void givesTheValuesThatWereMeant(String axis, String values) {
    assertThat(solvers("initial_step: " + axis))
        .extracting(solver -> Text.number(solver.get(Parameters.INITIAL_STEP)))
        .containsExactly(values.split(" "));
  }

  @Test
  void multipliesBothPartsOfASize() {
    assertThat(
            Specs.read(
                    "problems: {family: scaled-identity, size: {from: 10x2, to: 80x2, factor: 2x1}}")
                .problems())
        .extracting(family -> family.size().toString())
        .containsExactly("10x2", "20x2", "40x2", "80x2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "tolerance: {from: 1e-8, to: 1e-2, step: 10} | or a factor",
        "eta: {from: 0.1, to: 0.9} | give a smaller step",
        "eta: {from: 0.1, to: 0.9, factor: 10} | give a smaller factor",
        "eta: {from: 0, to: 0.9, factor: 2} | must be positive",
        "eta: {from: 0.1, to: 0.9, factor: 1} | a factor of one",
        "eta: {from: 0.9, to: 0.1, factor: 2} | is empty",
        "eta: {from: 0.1, to: 0.9, factor: 2, step: 0.1} | not both",
        "max_iterations: [1,000, 10,000] | 1,000 would be two values: write 1000",
        "max_iterations: [500, 2,500] | 2,500 would be two values",
        "tolerance: [0,001] | write 0.001",
        "{max_iterations: 10,000} | write numbers without commas",
        "{eta: {uniform: [0.9, 0.1]}, samples: 2} | reversed: write [0.1, 0.9]",
        "{rho: {log_uniform: [0, 0.1]}, samples: 2} | must be positive, not 0",
        "{theta: {uniform: [0, 1.01]}, samples: 1} | theta is 1.01, outside [0, 1]",
        "{memory: {integers: [-1, 9]}, samples: 1} | memory must be a whole number from 0",
        "{memory: {integers: [0.5, 9]}, samples: 1} | a bound of memory must be a whole number",
        "{eta: {uniform: [0, 1]}} | such as samples: 24",
        "{eta: 0, samples: 3} | needs a key to sample",
        "{eta: {uniform: [0, 1]}, samples: 0} | samples must be a whole number from 1",
        "{eta: {uniform: 1}, samples: 2} | {uniform: [low, high]}",
        "{eta: [0, {uniform: [0, 1]}], samples: 2} | an entry of its own"
      })
  void asksWhereAValueWouldBeLost(String entry, String cause) {
    assertThatThrownBy(() -> solvers(entry))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("s.yaml:3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void samplesSpreadOverTheirBoundsWithFewDigits() {
    List<SolverConfig> solvers = Specs.read(SAMPLED).solvers();
    assertThat(solvers).hasSize(48);
    assertThat(solvers)
        .extracting(SolverConfig::label)
        .allMatch(label -> !label.matches(".*[1-9]\\d{3}.*"));
    for (double decade : new double[] {1e-6, 1e-5, 1e-4, 1e-3}) {
      assertThat(solvers)
          .extracting(solver -> solver.get(Parameters.RHO))
          .filteredOn(rho -> rho >= decade && rho < 10 * decade)
          .hasSizeBetween(10, 14);
    }
    assertThat(solvers)
        .extracting(solver -> Double.valueOf(solver.get(Parameters.THETA).toString()))
        .allMatch(theta -> theta >= 0.5 && theta <= 1);
  }

  @Test
  void samplesDependOnTheEntryAloneAndMoreKeepTheEarlier() {
    String theta = "theta: {uniform: [0.5, 1]}";
    String reordered =
        SAMPLED
            .replace(theta, "samples: 40")
            .replace("samples: 24", theta)
            .replace("solvers:", "solvers:\n  - {eta: {uniform: [0, 1]}, samples: 3}");
    Sweep sweep = Specs.read(SAMPLED);
    assertThat(Specs.runIds(Specs.read(reordered))).hasSize(83).containsAll(Specs.runIds(sweep));
    assertThat(Specs.runIds(Specs.read(SpecWriter.write(sweep)))).isEqualTo(Specs.runIds(sweep));
  }

  @Test
  void integersIncludeBothEndsAndAreNotRepeated() {
    assertThat(solvers("{memory: {integers: [2, 5]}, samples: 30}"))
        .extracting(solver -> solver.get(Parameters.MEMORY))
        .containsExactlyInAnyOrder(2L, 3L, 4L, 5L);
  }

  @Test
  void mergesMappingsAsYamlDoes() {
    assertThat(
            solvers(
                "&base {theta: 0.5, eta: 0}\n  - {<<: *base, theta: 0}\n  - &loop {<<: [*loop, *base], eta: 1}"))
        .extracting(SolverConfig::label)
        .containsExactly(
            "projected-gradient θ=0.5 eta=0",
            "projected-gradient θ=0 eta=0",
            "projected-gradient θ=0.5 eta=1");
  }

  @Test
  void aRelativeToleranceReplacesTheDefaultButNotAGivenTolerance() {
    List<SolverConfig> solvers =
        solvers("{relative_tolerance: 1e-9}\n  - {relative_tolerance: 1e-9, tolerance: 1e-6}");
    assertThat(solvers)
        .extracting(solver -> solver.find(Parameters.TOLERANCE))
        .containsExactly(null, 1e-6);
  }

  @Test
  void manySamplesGetMoreDigitsAndKeepTheEarlierOnes() {
    String spec =
        "{problems: {family: laplacian, size: 4}, solvers: {theta: {uniform: [0.5, 1]}, samples: %d}, stop: {max_iterations: 1}}";
    assertThat(Specs.runIds(Specs.read(spec.formatted(2000))))
        .hasSize(2000)
        .containsAll(Specs.runIds(Specs.read(spec.formatted(501))));
  }
}
