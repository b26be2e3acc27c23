package procrustes.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.BadInputException;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.FamilyTypes;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;
import procrustes.testing.ChildJvm;

class SpecReaderTest {
  private static final String SPEC =
      """
      name: étude
      problems:
        - family: wopp
          structure: [1, 2]
          size: [10x5, 30x2]
        - family: laplacian
          size: {from: 5, to: 15, step: 5}
      solvers:
        - theta: [0, 0.5, "1/(k+9)"]
        - method: optst
      seeds: {from: 1, to: 3}
      stop: {tolerance: 1e-6}
      """;

  @Test
  void expandsToProblemsTimesSolversTimesSeeds() {
    Sweep sweep = Specs.read(SPEC);
    assertThat(Specs.runIds(sweep)).hasSize(7 * 4 * 3).doesNotHaveDuplicates();
    assertThat(sweep.run(0).instanceId())
        .isEqualTo(sweep.run(3).instanceId())
        .isNotEqualTo(sweep.run(4).instanceId());
    assertThat(sweep.solvers())
        .extracting(SolverConfig::label)
        .containsExactly(
            "projected-gradient θ=0",
            "projected-gradient θ=0.5",
            "projected-gradient θ=1/(k+9)",
            "optst");
  }

  /** Stored results are found by these. The values are SHA-256 sums of the documented texts. */
  @Test
  void identitiesArePinned() {
    RunConfig run =
        Specs.read(
                "{problems: {family: wopp, structure: 2, size: 100x50}, solvers: {theta: 0.5, eta: 0}}")
            .run(0);
    assertThat(run.instanceId()).isEqualTo("115a0d76e9fcc31c11955f00c33712b6");
    assertThat(run.runId()).isEqualTo("840a358612f558b53a7b5c2aa251bb9c");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        SEEDS: [3, 2, 1, 2]
        Solvers:
          - {method: [OptSt, Projected_Gradient], theta: ["1 / (K + 9.0)", 0.50, 0/1], rho: 0.0001}
        problems:
          - {family: Laplacian, size: [15, 1e1, 5x1]}
          - {family: WOPP, size: [30 x 2, 10×5, 10X5], structure: {from: 2, to: 1, step: -1}, target: gaussian}
        stop: {Max-Iterations: 5e4, max_seconds: none}
        """,
        """
        {
        \t"problems": [
        \t\t{"family": "wopp", "structure": [1, 2], "size": {"from": "10x5", "to": "30x2", "step": "20x-3"}},
        \t\t{"family": "laplacian", "size": [5, 10, 15]}],
        \t"solvers": [{"theta": [{"from": 0, "to": 0.5, "step": 0.5}, "1/(k+9)"]}, {"method": "optst"}],
        \t"seeds": [1, 2, 3]
        }
        """
      })
  void spellingAndOrderDoNotChangeTheRuns(String other) {
    assertThat(Specs.runIds(Specs.read(other))).isEqualTo(Specs.runIds(Specs.read(SPEC)));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "windows-1252, false"})
  void readsAnyEncodingAndLineEnding(String charset, boolean mark) {
    for (String ending : List.of("\r\n", "\r")) {
      Sweep sweep =
          Specs.read(
              ((mark ? "\uFEFF" : "") + SPEC.replace("\n", ending))
                  .getBytes(Charset.forName(charset)));
      assertThat(sweep.name()).isEqualTo("étude");
      assertThat(Specs.runIds(sweep)).isEqualTo(Specs.runIds(Specs.read(SPEC)));
    }
  }

  @Test
  void readsNoBreakSpacesAsSpaces() {
    assertThat(Specs.runIds(Specs.read(SPEC.replace(' ', '\u00a0'))))
        .isEqualTo(Specs.runIds(Specs.read(SPEC)));
  }

  @Test
  void theResolvedSpecReadsBackToTheSameRuns() {
    Sweep sweep =
        Specs.read(
            SPEC.replace("{from: 1, to: 3}", "[-4, {from: 1, to: 9, step: 2}, 10]")
                .replace("0.5", "adaptive"));
    assertThat(SpecWriter.write(sweep)).contains("kappa: 0.8", "target: gaussian");
    assertThat(Specs.runIds(Specs.read(SpecWriter.write(sweep)))).isEqualTo(Specs.runIds(sweep));
  }

  @Test
  void aUsersProblemIsIdentifiedByItsNumbers(@TempDir Path folder) throws IOException {
    Path data = Files.createDirectory(folder.resolve("my data"));
    Files.writeString(data.resolve("a.csv"), "1,0\n0.50,2\n");
    Files.writeString(
        data.resolve("b.mtx"),
        "%%MatrixMarket matrix coordinate real general\n2 2 3\n2 2 2\n1 1 1\n2 1 .5\n");
    Files.writeString(data.resolve("c.csv"), "1,0.5\n0,2\n");
    Path spec =
        Files.writeString(
            folder.resolve("s.yaml"),
            "problems: {family: files, a: [my data/a.csv, my data/b.mtx, my data/c.csv], columns: 1}");
    Sweep sweep = SpecReader.read(spec.toString(), FileSource.LOCAL, notice -> {});
    assertThat(sweep.size()).isEqualTo(2);
    assertThat(Specs.runIds(Specs.read(SpecWriter.write(sweep)))).isEqualTo(Specs.runIds(sweep));

    Files.writeString(data.resolve("c.csv"), "1,0\n0,NaN\n");
    assertThatThrownBy(() -> SpecReader.read(spec.toString(), FileSource.LOCAL, notice -> {}))
        .hasMessageContainingAll("s.yaml:1: ", "c.csv:2: ", "NaN");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "structure: | strcture: | 4: unknown key 'strcture'; did you mean 'structure'?",
        "seeds: | name: | 11: duplicate key 'name'",
        "30x2 | 2x30 | 5: n must be at most m, but the size is 2x30",
        "30x2 | 30 | 5: size must be m x n",
        "30x2 | 90000x9 | 3: a problem with A 90000x90000",
        "0.5, | 1.5, | 9: theta is 1.5, outside [0, 1]",
        "1/(k+9) | k/9 | 9: theta 'k/9' at k = 10 is",
        "[1, 2] | [] | 4: structure is an empty list",
        "[1, 2] | `` | 4: structure has no value",
        "[1, 2] | [1, 4] | 4: structure must be a whole number from 1 to 3, not '4'",
        "[1, 2] | [[1]] | 4: expected a single value for structure",
        "[1, 2] | &a [*a] | 4: expected a single value for structure",
        "[1, 2] | [1, 2 | 5: not valid YAML",
        "to: 3 | to: 0 | 11: the range of seeds is empty",
        "step: 5 | step: 0 | 7: the range of size has a step of zero",
        "to: 3 | to: 1e15 | 11: the range of seeds has more than 10000000 values",
        "to: 3 | to: 1e6 | 1: this makes 28,000,000 runs, and the limit is 10,000,000",
        "to: 15 | to: 1e6 | 6: this makes 200,004 problems",
        "method: optst | {method: optst, theta: 1} | 10: the method optst has no key 'theta'",
        "method: optst | {method: auto, rotation: true} | 3: rotation needs a square X",
        "method: optst | {min_step: 2, max_step: 1} | 10: min_step must be at most max_step",
        "optst | opst | 10: unknown method 'opst'; did you mean 'optst'?",
        "size: { | target: { | 7: the family laplacian has no key 'target'",
        "1e-6 | .nan | 12: tolerance must be a number",
        "1e-6 | -1 | 12: tolerance must be zero or more",
        "étude | ../up | 1: the name '../up' cannot be a folder's name"
      })
  void namesTheLineAndTheCause(String good, String bad, String message) {
    assertThatThrownBy(() -> Specs.read(SPEC.replace(good, bad)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("s.yaml:" + message);
  }

  @Test
  void limitsHoldInASmallHeap() throws Exception {
    assertThat(ChildJvm.run(Oversized.class, "-Xmx32m").lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("nested more than 20 deep"),
            line -> assertThat(line).contains("more than 1000 aliases"),
            line -> assertThat(line).contains("the limit is 10,000,000"),
            line -> assertThat(line).contains("reading 9000000 seeds"),
            line -> assertThat(line).contains("reading a file of about 200,"),
            line -> assertThat(line).contains("reading 20000 solvers"));
  }

  /** Prints the refusal of each oversized spec. */
  static final class Oversized {
    private Oversized() {}

    public static void main(String[] args) {
      for (String spec :
          List.of(
              "seeds: " + "[".repeat(100_000),
              "name: &a [1]\nseeds: [" + "*a, ".repeat(2000) + "]",
              SPEC.replace("to: 3", "to: 9000000"),
              "{problems: {family: laplacian, size: 5}, seeds: {from: 1, to: 9000000}}",
              "{problems: {family: laplacian, size: 5}, seeds: [" + "1, ".repeat(200_000) + "]}",
              "{problems: {family: laplacian, size: 5}, stop: {max_iterations: {from: 1, to: 20000}}}")) {
        System.out.println(catchThrowable(() -> Specs.read(spec)));
      }
    }
  }

  @Property(tries = 1500, seed = "1")
  void damagedSpecsGiveOnlyClearErrors(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = SPEC.getBytes(StandardCharsets.UTF_8);
    String marks = "[]{}:,-&*!|>\"'%@`#?\\\t\n 09ex.";
    for (int i = random.nextInt(3); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          (byte)
              (random.nextInt(4) == 0
                  ? random.nextInt(256)
                  : marks.charAt(random.nextInt(marks.length())));
    }
    byte[] damaged =
        random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    Throwable thrown = catchThrowable(() -> assertThat(Specs.read(damaged).size()).isPositive());
    if (thrown != null) {
      assertThat(thrown)
          .isInstanceOf(BadInputException.class)
          .hasMessageMatching("s\\.yaml:[^\\n]+");
    }
  }

  @Test
  void everyReadySpecIsValidAndTheReferenceNamesEveryKey() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../conf"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
          .isNotEmpty()
          .allMatch(
              file -> SpecReader.read(file.toString(), FileSource.LOCAL, notice -> {}).size() > 0);
    }
    String reference = Files.readString(Path.of("../conf/reference.yaml"));
    assertThat(
            Stream.concat(Parameters.ALL.stream().map(Parameter::key), FamilyTypes.keys().stream()))
        .allMatch(key -> reference.contains(" " + key + ":"));
  }

  @Test
  void aCodeFenceIsPassedOverAndACommentOfAnotherLanguageIsNamed() {
    String spec = "problems: {family: laplacian, size: 4}\n";
    assertThat(Specs.runIds(Specs.read("```yaml\r\n" + spec + "```\n")))
        .isEqualTo(Specs.runIds(Specs.read(spec)));
    assertThatThrownBy(() -> Specs.read("// mine\n" + spec)).hasMessageContaining("starts with #");
  }
}
