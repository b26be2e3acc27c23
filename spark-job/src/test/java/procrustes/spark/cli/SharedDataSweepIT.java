package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;
import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.Specs;

/** Sweeps of Algorithm 1 over public problems whose optima are known. */
@ExtendWith(LocalSpark.class)
class SharedDataSweepIT {
  private static final Path DATA = Path.of("../../shared/data").toAbsolutePath().normalize();

  @TempDir Path temporary;

  @BeforeAll
  static void requireData() {
    if (!Files.isDirectory(DATA)) {
      String reason = "the reference data is not at " + DATA;
      if ("true".equalsIgnoreCase(System.getenv("CI"))) {
        fail(reason);
      }
      abort(reason);
    }
  }

  @Test
  void theBestSeedReachesEachPublishedOptimum() throws IOException {
    List<String[]> problems = expected("problems");
    StringBuilder spec = new StringBuilder("name: problems\nproblems:\n");
    for (String[] problem : problems) {
      Path folder = DATA.resolve("problems").resolve(problem[0]);
      // A row names its problem by A's file, and all of these are called A.mtx.
      Path a = Files.copy(folder.resolve("A.mtx"), temporary.resolve(problem[0] + ".mtx"));
      spec.append(
          "  - {family: files, a: '%s', b: '%s/B.mtx', c: '%<s/C.mtx'}\n".formatted(a, folder));
    }
    Path results = sweep(spec + "seeds: {from: 1, to: 8}\nstop: {tolerance: 1e-8}\n");

    assertThat(problems).hasSize(6);
    for (String[] problem : problems) {
      double optimum = Double.parseDouble(problem[5]);
      assertThat(best(results, "dataset = '" + problem[0] + ".mtx'"))
          .as(problem[0])
          .isCloseTo(optimum, within(1e-9 * optimum + 1e-14));
    }
  }

  @Test
  void eigenproblemsReachTheirClosedFormsOrSayThatTheyDidNot() throws IOException {
    Files.writeString(
        temporary.resolve("weights.mtx"),
        "%%MatrixMarket matrix coordinate real general\n3 3 3\n1 1 1\n2 2 2\n3 3 3\n");
    List<String[]> matrices = expected("matrices");
    StringBuilder spec = new StringBuilder("name: matrices\nproblems:\n");
    for (String[] matrix : matrices) {
      Path a = DATA.resolve("matrices").resolve(matrix[0]);
      spec.append("  - {family: files, a: '%s', columns: [1, 3]}\n".formatted(a));
      spec.append("  - {family: files, a: '%s', c: weights.mtx}\n".formatted(a));
    }
    Path results = sweep(spec + "seeds: [1, 2]\nstop: {tolerance: 1e-8}\n");

    assertThat(matrices).hasSize(4);
    for (String[] matrix : matrices) {
      String rows = DuckDb.table(results, "runs") + " WHERE dataset = '" + matrix[0] + "'";
      if (matrix[0].equals("LFAT5.mtx")) {
        assertThat(DuckDb.query("SELECT status FROM " + rows))
            .hasSize(6)
            .isSubsetOf("max_iterations", "stalled");
        continue;
      }
      // The three optima are listed in increasing order.
      List<String> best =
          DuckDb.query("SELECT min(objective) FROM " + rows + " GROUP BY problem_id ORDER BY 1");
      for (int variant = 0; variant < 3; variant++) {
        double optimum = Double.parseDouble(matrix[5 + variant]);
        assertThat(Double.parseDouble(best.get(variant)))
            .as(matrix[0])
            .isCloseTo(optimum, within(1e-6 * optimum));
      }
    }
  }

  @Test
  void exportWritesTheBestOfAMultiStart() throws IOException {
    Path folder = DATA.resolve("problems/chfclbr-enantiomers");
    Path results =
        sweep(
            """
            name: multi-start
            problems: [{family: files, a: '%s/A.mtx', b: '%<s/B.mtx'}]
            seeds: {from: 1, to: 8}
            record: {solutions: true}
            """
                .formatted(folder));
    List<String> ranked = DuckDb.select("objective, run_id", results, "runs");
    Path file = temporary.resolve("X.mtx");

    String shown = succeed("export", results, "--out", file).out();

    assertThat(DuckDb.select("max(objective) > 3", results, "runs")).containsExactly("true");
    assertThat(shown).contains(ranked.get(0).split("\\|", -1)[1]);
    assertThat(file).content().contains("3 3");
  }

  private Path sweep(String yaml) throws IOException {
    Path results = temporary.resolve("results");
    succeed("run", Specs.write(temporary, yaml), "--out", results);
    return results;
  }

  private static double best(Path results, String condition) {
    String query = "SELECT min(objective) FROM " + DuckDb.table(results, "runs");
    return Double.parseDouble(DuckDb.query(query + " WHERE " + condition).get(0));
  }

  private static List<String[]> expected(String folder) throws IOException {
    List<String> lines = Files.readAllLines(DATA.resolve(folder).resolve("expected.csv"));
    return lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
  }
}
